/** The solvers that take no part in a window's iteration: when each runs, and how a run ends early. */
@NullMarked
package dev.waveloom.core.internal.engine.schedule;

import org.jspecify.annotations.NullMarked;
