/** Passes over large arrays on several cores, with results that do not depend on their number. */
@NullMarked
package dev.waveloom.parallel.internal;

import org.jspecify.annotations.NullMarked;
