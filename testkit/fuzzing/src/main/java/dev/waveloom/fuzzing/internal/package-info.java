/** Mutation fuzzing of parsers. */
@NullMarked
package dev.waveloom.fuzzing.internal;

import org.jspecify.annotations.NullMarked;
