/** OpenFOAM as a solver. */
@NullMarked
package dev.waveloom.openfoam.internal;

import org.jspecify.annotations.NullMarked;
