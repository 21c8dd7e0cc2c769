/** What the doctor tells its caller. The interface may gain methods, and the enum constants. */
@NullMarked
package dev.waveloom.doctor.result;

import org.jspecify.annotations.NullMarked;
