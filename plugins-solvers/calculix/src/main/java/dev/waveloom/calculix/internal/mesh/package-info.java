/** The coupling interface in a deck: its nodes and faces, and the integrals over them. */
@NullMarked
package dev.waveloom.calculix.internal.mesh;

import org.jspecify.annotations.NullMarked;
