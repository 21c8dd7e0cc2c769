/** Runs a Functional Mock-up Unit as a solver. */
@NullMarked
package dev.waveloom.fmu.internal;

import org.jspecify.annotations.NullMarked;
