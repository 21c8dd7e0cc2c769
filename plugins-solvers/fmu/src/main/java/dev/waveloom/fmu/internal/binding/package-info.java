/** The C functions of FMI 2.0 and 3.0. They are called only in the FMU's own process. */
@NullMarked
package dev.waveloom.fmu.internal.binding;

import org.jspecify.annotations.NullMarked;
