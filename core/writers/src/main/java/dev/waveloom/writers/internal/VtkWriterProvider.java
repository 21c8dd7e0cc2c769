package dev.waveloom.writers.internal;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.ResultWriterProvider;
import java.util.List;

/** Offers {@link VtkWriter}. */
public final class VtkWriterProvider implements ResultWriterProvider {
    @Override
    public String name() {
        return "vtk";
    }

    @Override
    public String summary() {
        return "Writes the fields and the solvers' domains at window ends, as series for ParaView";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PeriodicWriter.EVERY);
    }

    @Override
    public ResultWriter create(Context context) {
        return new VtkWriter(context);
    }
}
