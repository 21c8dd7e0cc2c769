/** Applies the convergence criterion, and explains a window that does not converge. */
@NullMarked
package dev.waveloom.core.internal.engine.convergence;

import org.jspecify.annotations.NullMarked;
