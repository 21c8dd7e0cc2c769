/** Convergence criteria, which decide when the iteration of a window is over. */
@NullMarked
package dev.waveloom.api.convergence;

import org.jspecify.annotations.NullMarked;
