/** Checks or runs one case from end to end. Its subpackages are the stages of that. */
@NullMarked
package dev.waveloom.core.internal;

import org.jspecify.annotations.NullMarked;
