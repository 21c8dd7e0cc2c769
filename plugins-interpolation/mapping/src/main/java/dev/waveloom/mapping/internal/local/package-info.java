/** Interpolation on a small stencil around the nearest vertex: the default of {@code rbf} for values. */
@NullMarked
package dev.waveloom.mapping.internal.local;

import org.jspecify.annotations.NullMarked;
