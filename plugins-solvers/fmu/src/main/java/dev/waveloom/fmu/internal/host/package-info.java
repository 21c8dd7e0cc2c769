/** The process that an FMU runs in, and the calls to it. */
@NullMarked
package dev.waveloom.fmu.internal.host;

import org.jspecify.annotations.NullMarked;
