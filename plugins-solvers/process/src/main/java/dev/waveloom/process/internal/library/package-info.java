/** The library for compiled programs, {@code libprecice.so.3}, which is built on first use. */
@NullMarked
package dev.waveloom.process.internal.library;

import org.jspecify.annotations.NullMarked;
