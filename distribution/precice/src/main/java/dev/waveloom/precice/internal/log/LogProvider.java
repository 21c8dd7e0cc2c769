package dev.waveloom.precice.internal.log;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.ResultWriterProvider;
import java.util.List;
import java.util.Locale;

/** Offers {@link LogWriter}, with the table of one of preCICE's four kinds of log. */
public final class LogProvider implements ResultWriterProvider {
    enum Kind {
        ITERATIONS,
        CONVERGENCE,
        WATCHPOINT,
        WATCHINTEGRAL
    }

    private static final Option<String> SOLVER =
            Option.text("solver", "The solver in whose name and directory it is written");
    private static final Option<Kind> KIND = Option.choice("kind", "Which of preCICE's logs it is", Kind.class);
    private static final Option<String> NAME =
            Option.text("name", "For a watch: the end of the file's name").optional();
    private static final Option<List<String>> TITLES = Option.text(
                    "titles", "The titles of the columns of data; those of an iterations log hold zeros")
            .list()
            .withDefault(List.of());
    static final Option<List<List<String>>> SOURCES = Option.text(
                    "sources", "For each title, the probes whose sum it is; in a convergence log, the field")
            .list()
            .list()
            .withDefault(List.of());
    private static final Option<Integer> MAX_ITERATIONS = Option.integer(
                    "max-iterations", "For an iterations log: a window that takes so many has Convergence 0")
            .atLeast(1)
            .optional();
    private static final Option<Boolean> AREA = Option.flag("area", "For a watch integral: add the column SurfaceArea")
            .withDefault(false);

    @Override
    public String name() {
        return "precice-log";
    }

    @Override
    public String summary() {
        return "Writes one of preCICE's log files where a solver runs, and under precice/ among the results";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SOLVER, KIND, NAME, TITLES, SOURCES, MAX_ITERATIONS, AREA);
    }

    @Override
    public ResultWriter create(Context context) {
        Options options = context.options();
        Kind kind = options.get(KIND);
        List<String> titles = options.get(TITLES);
        List<List<String>> sources = options.get(SOURCES);
        boolean watch = kind == Kind.WATCHPOINT || kind == Kind.WATCHINTEGRAL;
        if (kind != Kind.ITERATIONS
                && (sources.size() != titles.size()
                        || sources.contains(List.<String>of())
                        || (watch && titles.isEmpty()))) {
            throw new SetupException(SOURCES, "give one list of names for each title, such as [[\"tip-force\"]]");
        }
        String file = "precice-" + options.get(SOLVER) + "-" + kind.name().toLowerCase(Locale.ROOT)
                + options.find(NAME).map(name -> "-" + name).orElse("") + ".log";
        if (!file.matches("[^/\\\\\\p{Cntrl}]+")) {
            throw new SetupException(
                    "the solver and the name become part of a file's name; remove any slash from them");
        }
        LogTable table = switch (kind) {
            case ITERATIONS ->
                new LogTable.Iterations(titles, options.find(MAX_ITERATIONS).orElse(Integer.MAX_VALUE));
            case CONVERGENCE -> new LogTable.Convergence(titles, sources);
            default -> new LogTable.Watch(titles, sources, kind == Kind.WATCHPOINT, options.get(AREA));
        };
        return new LogWriter(options.get(SOLVER), file, table, context);
    }
}
