/** Tests a case's solvers before a long run. */
@NullMarked
package dev.waveloom.doctor;

import org.jspecify.annotations.NullMarked;
