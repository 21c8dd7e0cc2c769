/** Small matrices on patches and vertices of the interface, which {@code auto} fits in place of a scalar mixing factor. */
@NullMarked
package dev.waveloom.accelerators.internal.auto.local;

import org.jspecify.annotations.NullMarked;
