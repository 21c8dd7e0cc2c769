/** Reads an input deck, and checks that its last step can be coupled. */
@NullMarked
package dev.waveloom.calculix.internal.deck;

import org.jspecify.annotations.NullMarked;
