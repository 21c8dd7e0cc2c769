/** Finds the vertices and elements near a point. Not part of the API. */
@NullMarked
package dev.waveloom.search.internal;

import org.jspecify.annotations.NullMarked;
