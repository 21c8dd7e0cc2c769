package dev.waveloom.writers.internal;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.ResultWriterProvider;
import java.util.List;

/** Offers {@link CsvWriter}. */
public final class CsvWriterProvider implements ResultWriterProvider {
    @Override
    public String name() {
        return "csv";
    }

    @Override
    public String summary() {
        return "Writes each whole field at window ends, to fields/NAME.csv";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PeriodicWriter.EVERY);
    }

    @Override
    public ResultWriter create(Context context) {
        return new CsvWriter(context);
    }
}
