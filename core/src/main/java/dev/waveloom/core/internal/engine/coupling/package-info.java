/** The coupling loop, the schemes, and the fixed-point problem x = H(x). */
@NullMarked
package dev.waveloom.core.internal.engine.coupling;

import org.jspecify.annotations.NullMarked;
