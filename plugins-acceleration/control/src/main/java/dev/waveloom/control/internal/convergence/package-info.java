/** The convergence criteria. */
@NullMarked
package dev.waveloom.control.internal.convergence;

import org.jspecify.annotations.NullMarked;
