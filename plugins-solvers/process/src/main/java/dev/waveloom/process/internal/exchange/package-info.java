/** The message exchange with a program's ranks: meshes, waveforms, samples and saved state. */
@NullMarked
package dev.waveloom.process.internal.exchange;

import org.jspecify.annotations.NullMarked;
