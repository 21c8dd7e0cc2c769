/** The writer of preCICE's log files. It uses only the API, as any plugin does. */
@NullMarked
package dev.waveloom.precice.internal.log;

import org.jspecify.annotations.NullMarked;
