/** Translates a configuration of preCICE 3 into a case. The defaults that it assumes are those of preCICE 3.3. */
@NullMarked
package dev.waveloom.precice.internal;

import org.jspecify.annotations.NullMarked;
