/** Turns a configuration of preCICE 3 into a case. */
@NullMarked
package dev.waveloom.precice;

import org.jspecify.annotations.NullMarked;
