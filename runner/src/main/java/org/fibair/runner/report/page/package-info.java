/** The HTML page, its tables and the files beside it. */
@NullMarked
package org.fibair.runner.report.page;

import org.jspecify.annotations.NullMarked;
