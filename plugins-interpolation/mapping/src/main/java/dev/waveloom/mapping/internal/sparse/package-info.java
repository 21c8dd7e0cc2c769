/** Sparse matrices, assembled row by row. */
@NullMarked
package dev.waveloom.mapping.internal.sparse;

import org.jspecify.annotations.NullMarked;
