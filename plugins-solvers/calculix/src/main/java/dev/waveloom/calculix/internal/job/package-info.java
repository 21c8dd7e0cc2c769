/** Writes and runs one job of {@code ccx}, and reads its files. */
@NullMarked
package dev.waveloom.calculix.internal.job;

import org.jspecify.annotations.NullMarked;
