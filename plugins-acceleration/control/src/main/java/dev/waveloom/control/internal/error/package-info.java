/** The estimate of a window's iteration error, and the criterion {@code error}, which bounds it. */
@NullMarked
package dev.waveloom.control.internal.error;

import org.jspecify.annotations.NullMarked;
