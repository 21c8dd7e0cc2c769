/** The run's folder, and the listeners that write its results. */
@NullMarked
package dev.waveloom.core.internal.output;

import org.jspecify.annotations.NullMarked;
