package org.example.statistics;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.ResultWriterProvider;
import java.util.List;

/** Offers {@link StatisticsWriter} to case files. Waveloom checks the options against these declarations. */
public final class StatisticsWriterProvider implements ResultWriterProvider {
    private static final Option<String> FILE =
            Option.text("file", "Name of the file among the results").withDefault("statistics.jsonl");

    @Override
    public String name() {
        return "statistics";
    }

    @Override
    public String summary() {
        return "Writes each field's minimum, mean and maximum as JSON lines";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FILE);
    }

    @Override
    public ResultWriter create(Context context) {
        return new StatisticsWriter(context.options().get(FILE));
    }
}
