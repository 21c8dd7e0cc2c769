/** Mappings between a mesh and one value for all of it, such as a variable of a system model. */
@NullMarked
package dev.waveloom.mapping.internal.lumped;

import org.jspecify.annotations.NullMarked;
