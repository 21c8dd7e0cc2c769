/** Window controllers, which choose the size of each time window. */
@NullMarked
package dev.waveloom.api.window;

import org.jspecify.annotations.NullMarked;
