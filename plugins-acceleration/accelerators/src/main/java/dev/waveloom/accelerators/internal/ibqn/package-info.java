/** The block quasi-Newton method {@code ibqn-ls}. It uses the API and EJML alone, as a stranger's plugin would. */
@NullMarked
package dev.waveloom.accelerators.internal.ibqn;

import org.jspecify.annotations.NullMarked;
