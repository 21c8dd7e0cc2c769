/** Turns a configuration of preCICE into a case. */
@NullMarked
package dev.waveloom.precice;

import org.jspecify.annotations.NullMarked;
