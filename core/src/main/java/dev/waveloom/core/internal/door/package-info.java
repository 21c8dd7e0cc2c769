/** Converts between core's own types and those of the public API. */
@NullMarked
package dev.waveloom.core.internal.door;

import org.jspecify.annotations.NullMarked;
