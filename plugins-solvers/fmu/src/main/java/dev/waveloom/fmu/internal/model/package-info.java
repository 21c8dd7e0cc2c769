/** Takes an FMU across windows, in its own process. */
@NullMarked
package dev.waveloom.fmu.internal.model;

import org.jspecify.annotations.NullMarked;
