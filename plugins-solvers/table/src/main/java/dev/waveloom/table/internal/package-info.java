/** Plays a table of values over time, as a solver that reads nothing. */
@NullMarked
package dev.waveloom.table.internal;

import org.jspecify.annotations.NullMarked;
