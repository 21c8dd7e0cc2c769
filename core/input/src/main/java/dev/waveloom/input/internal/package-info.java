/** TOML files as trees that remember where each value came from, and the problems found in them. */
@NullMarked
package dev.waveloom.input.internal;

import org.jspecify.annotations.NullMarked;
