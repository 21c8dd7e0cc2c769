package dev.waveloom.table.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Offers a CSV file as a solver. */
public final class TableProvider implements SolverProvider {
    static final Option<Path> FILE = Option.path("file", "A CSV file with a header; each column is an output");
    static final Option<String> TIME = Option.text(
                    "time", "The column of the times; if left out, the one called time or t, or else the first")
            .optional();
    static final Option<Series.Interpolation> INTERPOLATION = Option.choice(
                    "between-rows", "How values go from row to row", Series.Interpolation.class)
            .withDefault(Series.Interpolation.LINEAR);
    static final Option<TableSolver.Outside> OUTSIDE = Option.choice(
                    "outside",
                    "Before the first row and after the last: fail, or hold that row's values",
                    TableSolver.Outside.class)
            .withDefault(TableSolver.Outside.FAIL);
    static final Option<Integer> STEPS = Option.integer("steps", "Number of samples per window")
            .atLeast(1)
            .atMost(1e6)
            .withDefault(4);

    @Override
    public String name() {
        return "table";
    }

    @Override
    public String summary() {
        return "Plays the columns of a CSV file over time";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FILE, TIME, INTERPOLATION, OUTSIDE, STEPS);
    }

    @Override
    public Solver create(SolverContext context) {
        Set<String> wanted = Stream.concat(
                        context.outputs().stream().map(Binding::name), context.options().find(TIME).stream())
                .collect(Collectors.toSet());
        return new TableSolver(context, CsvTable.read(context.options().get(FILE), wanted));
    }
}
