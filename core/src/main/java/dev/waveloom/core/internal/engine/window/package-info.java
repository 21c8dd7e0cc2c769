/** The sequence of time windows, and what follows one that fails. */
@NullMarked
package dev.waveloom.core.internal.engine.window;

import org.jspecify.annotations.NullMarked;
