/** The writers of whole fields: CSV tables, and series for ParaView. */
@NullMarked
package dev.waveloom.writers.internal;

import org.jspecify.annotations.NullMarked;
