/** Converts between the study's errors and those of the public API. */
@NullMarked
package dev.waveloom.study.internal.error;

import org.jspecify.annotations.NullMarked;
