/** Joins a writer's mesh to a reader's, and checks that the two fit. */
@NullMarked
package dev.waveloom.core.internal.assembly.mesh;

import org.jspecify.annotations.NullMarked;
