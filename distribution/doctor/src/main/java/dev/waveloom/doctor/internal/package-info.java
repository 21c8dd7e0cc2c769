/** Tests the solvers of a case in its first windows, before a long run relies on them. */
@NullMarked
package dev.waveloom.doctor.internal;

import org.jspecify.annotations.NullMarked;
