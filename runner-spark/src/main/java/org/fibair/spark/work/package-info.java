/** The runner's units of work as bytes for a cluster: the driver's side and the executors'. */
@NullMarked
package org.fibair.spark.work;

import org.jspecify.annotations.NullMarked;
