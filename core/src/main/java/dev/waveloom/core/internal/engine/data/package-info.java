/** The exchanged fields: their samples in a window, and how a reader sees them. */
@NullMarked
package dev.waveloom.core.internal.engine.data;

import org.jspecify.annotations.NullMarked;
