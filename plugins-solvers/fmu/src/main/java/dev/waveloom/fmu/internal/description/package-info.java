/** Reads an FMU's archive and its model description, and runs none of its code. */
@NullMarked
package dev.waveloom.fmu.internal.description;

import org.jspecify.annotations.NullMarked;
