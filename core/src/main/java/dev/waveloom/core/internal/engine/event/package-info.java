/** Events, which end windows, and the values that all solvers agree on at the start and after a jump. */
@NullMarked
package dev.waveloom.core.internal.engine.event;

import org.jspecify.annotations.NullMarked;
