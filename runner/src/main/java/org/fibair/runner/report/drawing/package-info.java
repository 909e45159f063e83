/** A figure as series and axes, and how it becomes SVG and TSV. */
@NullMarked
package org.fibair.runner.report.drawing;

import org.jspecify.annotations.NullMarked;
