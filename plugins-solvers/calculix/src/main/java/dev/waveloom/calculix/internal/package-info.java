/** CalculiX as a solver: each pass across a window is a job of the stock {@code ccx}, from its own restart file. */
@NullMarked
package dev.waveloom.calculix.internal;

import org.jspecify.annotations.NullMarked;
