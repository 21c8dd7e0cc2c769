/** Writes the HTML report of a run or a study. */
@NullMarked
package dev.waveloom.report;

import org.jspecify.annotations.NullMarked;
