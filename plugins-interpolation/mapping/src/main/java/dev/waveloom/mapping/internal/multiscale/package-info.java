/** Mappings between a model of a pipe in one dimension and one in three. */
@NullMarked
package dev.waveloom.mapping.internal.multiscale;

import org.jspecify.annotations.NullMarked;
