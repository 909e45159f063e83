/** Which figures a study has. */
@NullMarked
package org.fibair.runner.report.figures;

import org.jspecify.annotations.NullMarked;
