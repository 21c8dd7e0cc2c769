package dev.waveloom.api.output;

import dev.waveloom.api.Context;
import dev.waveloom.api.Provider;

/** Offers a {@link ResultWriter} as a {@code type} for {@code [output.writers.NAME]}. */
public interface ResultWriterProvider extends Provider<ResultWriter, Context> {}
