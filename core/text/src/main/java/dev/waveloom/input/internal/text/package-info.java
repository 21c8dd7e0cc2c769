/** Numbers, names and causes as they appear in messages. */
@NullMarked
package dev.waveloom.input.internal.text;

import org.jspecify.annotations.NullMarked;
