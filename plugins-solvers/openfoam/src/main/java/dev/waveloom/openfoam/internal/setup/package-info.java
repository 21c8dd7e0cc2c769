/** Reads and checks the user's case, and finds OpenFOAM. Nothing here starts the solver. */
@NullMarked
package dev.waveloom.openfoam.internal.setup;

import org.jspecify.annotations.NullMarked;
