package dev.waveloom.core.internal.config;

import dev.waveloom.api.Option;
import java.util.List;

/** The keys of a case file that belong to no plugin. Checks and the reference page both derive from these. */
public final class CaseKeys {
    /** The newest format of case files, which the optional top-level key {@code format} names. */
    public static final int FORMAT = 1;

    /** The interpolator and the accelerator of a case that names none. */
    public static final String DEFAULT_TYPE = "auto";

    /** The order of solver calls, and whether a window is iterated. */
    public enum Scheme {
        SERIAL_IMPLICIT,
        PARALLEL_IMPLICIT,
        SERIAL_EXPLICIT,
        PARALLEL_EXPLICIT;

        public boolean isParallel() {
            return this == PARALLEL_IMPLICIT || this == PARALLEL_EXPLICIT;
        }

        public boolean isImplicit() {
            return this == SERIAL_IMPLICIT || this == PARALLEL_IMPLICIT;
        }
    }

    /** The samples that the stopping test looks at. */
    public enum Measure {
        EVERY_SAMPLE,
        WINDOW_END
    }

    /** What follows a window that did not converge. */
    public enum OnFailure {
        STOP,
        CONTINUE,
        SHRINK
    }

    /** What a mapping keeps: constants, or sums. */
    public enum Constraint {
        CONSISTENT,
        CONSERVATIVE
    }

    static final Option<Double> START =
            Option.real("start", "Time at which the run starts").withDefault(0.0);
    static final Option<Double> END = Option.real("end", "Time at which the run ends");
    static final Option<Double> WINDOW = Option.real("window", "Size of a window; of the first, if they adapt")
            .greaterThan(0);
    static final Option<Double> MIN_WINDOW = Option.real("min-window", "Lets windows shrink to this size")
            .greaterThan(0)
            .optional();
    static final Option<Double> MAX_WINDOW = Option.real("max-window", "Lets windows grow to this size")
            .greaterThan(0)
            .optional();
    static final Option<Integer> TARGET_ITERATIONS = Option.integer(
                    "target-iterations",
                    "Iterations that a window should take, if they adapt; half of max-iterations if that is less")
            .atLeast(2)
            .withDefault(15);
    public static final List<Option<?>> TIME = List.of(START, END, WINDOW, MIN_WINDOW, MAX_WINDOW, TARGET_ITERATIONS);

    static final Option<Scheme> SCHEME = Option.choice(
                    "scheme", "Solvers in turn or at once; windows iterated or crossed once", Scheme.class)
            .withDefault(Scheme.SERIAL_IMPLICIT);
    static final Option<List<String>> ORDER = Option.text(
                    "order", "The solvers in the order of their calls; as in the file if left out")
            .list()
            .optional();
    static final Option<Double> TOLERANCE = Option.real("tolerance", "Largest change of a sample, relative to its norm")
            .atLeast(0)
            .lessThan(1)
            .withDefault(1e-5);
    static final Option<Double> ABSOLUTE_TOLERANCE = Option.real(
                    "absolute-tolerance", "Change of a sample that is allowed on top of that")
            .atLeast(0)
            .withDefault(0.0);
    static final Option<Measure> MEASURE = Option.choice("measure", "The samples that must converge", Measure.class)
            .withDefault(Measure.EVERY_SAMPLE);
    static final Option<Integer> MAX_ITERATIONS = Option.integer("max-iterations", "Most iterations of a window")
            .atLeast(1)
            .atMost(1_000_000)
            .withDefault(100);
    static final Option<OnFailure> ON_FAILURE = Option.choice(
                    "on-failure",
                    "After a window that fails: stop, accept it, or repeat it at half the size",
                    OnFailure.class)
            .withDefault(OnFailure.STOP);
    public static final List<Option<?>> COUPLING =
            List.of(SCHEME, ORDER, TOLERANCE, ABSOLUTE_TOLERANCE, MEASURE, MAX_ITERATIONS, ON_FAILURE);

    static final Option<String> FROM = Option.text("from", "The solver that writes it");
    static final Option<List<String>> TO =
            Option.text("to", "The solvers that read it; one needs no list").list();
    static final Option<String> OUTPUT =
            Option.text("output", "The writer's name for it, if another").optional();
    static final Option<String> INPUT =
            Option.text("input", "The readers' name for it, if another").optional();
    static final Option<String> FROM_MESH =
            Option.text("from-mesh", "The writer's mesh, where it has several").optional();
    static final Option<String> TO_MESH =
            Option.text("to-mesh", "The readers' mesh, where they have several").optional();
    static final Option<Boolean> VECTOR = Option.flag(
                    "vector", "Whether a program writes it with a component for each dimension")
            .optional();
    static final Option<Boolean> INITIALIZE = Option.flag(
                    "initialize", "Whether the writer gives its start value; if not, it starts at zero")
            .withDefault(true);
    static final Option<Boolean> MEASURED =
            Option.flag("measured", "Whether the stopping test looks at it").withDefault(true);
    static final Option<Double> OWN_TOLERANCE = Option.real("tolerance", "In place of coupling.tolerance")
            .atLeast(0)
            .lessThan(1)
            .optional();
    static final Option<Double> OWN_ABSOLUTE_TOLERANCE = Option.real(
                    "absolute-tolerance", "In place of coupling.absolute-tolerance")
            .atLeast(0)
            .optional();
    public static final List<Option<?>> FIELD = List.of(
            FROM,
            TO,
            OUTPUT,
            INPUT,
            FROM_MESH,
            TO_MESH,
            VECTOR,
            INITIALIZE,
            MEASURED,
            OWN_TOLERANCE,
            OWN_ABSOLUTE_TOLERANCE);

    static final Option<Constraint> CONSTRAINT = Option.choice(
                    "constraint",
                    "Keep constants (temperatures, displacements) or sums (point forces)",
                    Constraint.class)
            .withDefault(Constraint.CONSISTENT);
    public static final List<Option<?>> MAPPING = List.of(CONSTRAINT);

    static final Option<String> PROBED_FIELD = Option.text("field", "The field to record");
    static final Option<List<Double>> AT = Option.real(
                    "at", "Coordinates; the nearest vertex of the writer's mesh is recorded")
            .list();
    public static final List<Option<?>> PROBE = List.of(PROBED_FIELD, AT);

    static final Option<Boolean> VTK = Option.flag("vtk", "Write the fields and the solvers' domains for ParaView")
            .withDefault(false);
    static final Option<Boolean> FIELDS =
            Option.flag("fields", "Write whole fields at window ends, as CSV").withDefault(false);
    static final Option<Integer> RESTART_EVERY = Option.integer(
                    "restart-every", "Windows between restart files; none are written if left out")
            .atLeast(1)
            .optional();
    public static final List<Option<?>> RESULTS = List.of(VTK, FIELDS, RESTART_EVERY);

    private CaseKeys() {}
}
