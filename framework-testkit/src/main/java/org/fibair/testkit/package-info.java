/**
 * JUnit contract suites, one for each kind of plugin. Extend one and name the plugin:
 *
 * <pre>{@code
 * class MyDetectorTest extends DetectorContract {
 *   protected DetectorPlugin plugin() {
 *     return new MyDetectorPlugin();
 *   }
 * }
 * }</pre>
 *
 * <p>All random numbers are seeded, so a check that passes once passes every time.
 */
@NullMarked
package org.fibair.testkit;

import org.jspecify.annotations.NullMarked;
