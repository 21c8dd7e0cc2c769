/** Runs a copy of the case, and takes it back to a window's start. */
@NullMarked
package dev.waveloom.openfoam.internal.run;

import org.jspecify.annotations.NullMarked;
