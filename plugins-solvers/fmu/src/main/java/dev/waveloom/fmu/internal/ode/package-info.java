/** The integrator for Model Exchange. */
@NullMarked
package dev.waveloom.fmu.internal.ode;

import org.jspecify.annotations.NullMarked;
