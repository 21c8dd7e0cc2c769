/** The window controller. */
@NullMarked
package dev.waveloom.control.internal.window;

import org.jspecify.annotations.NullMarked;
