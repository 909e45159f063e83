/** Run folders, read and merged into the tables of one study. */
@NullMarked
package org.fibair.runner.report.study;

import org.jspecify.annotations.NullMarked;
