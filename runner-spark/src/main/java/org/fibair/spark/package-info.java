/**
 * The side of {@code fibair-spark.jar} that Spark loads. It knows Spark and the JDK alone, and
 * hands bytes to {@code org.fibair.spark.work}, which knows Fibair and no Spark. Types are public
 * because the two sides have different class loaders; none of them is an API.
 */
@NullMarked
package org.fibair.spark;

import org.jspecify.annotations.NullMarked;
