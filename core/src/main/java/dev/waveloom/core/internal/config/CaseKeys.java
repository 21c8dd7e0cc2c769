package dev.waveloom.core.internal.config;

import dev.waveloom.api.Option;
import dev.waveloom.core.internal.engine.window.OnFailure;
import java.util.List;

/** The keys of a case file that belong to no plugin. Checks and the reference page both derive from these. */
public final class CaseKeys {
    /** The newest format of case files, which the optional top-level key {@code format} names. */
    public static final int FORMAT = 2;

    /** The interpolator and the accelerator of a case that names none. */
    public static final String DEFAULT_TYPE = "auto";

    /** The window controller of a case that names none. */
    static final String DEFAULT_CONTROLLER = "iterations";

    /** The criterion of a case that names none, and has no accelerator or has format 1. */
    static final String RESIDUAL_CRITERION = "residual";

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

    /** What a mapping keeps: constants, or sums. */
    public enum Constraint {
        CONSISTENT,
        CONSERVATIVE
    }

    static final Option<Double> START =
            Option.real("start", "Time at which the run starts").withDefault(0.0);
    static final Option<Double> END = Option.real("end", "Time at which the run ends");
    static final Option<Double> WINDOW = Option.real(
                    "window", "Size of each window, or of the first if the size adapts")
            .greaterThan(0);
    static final Option<Double> MIN_WINDOW = Option.real("min-window", "Minimum size of a window; lets windows shrink")
            .greaterThan(0)
            .optional();
    static final Option<Double> MAX_WINDOW = Option.real("max-window", "Maximum size of a window; lets windows grow")
            .greaterThan(0)
            .optional();
    static final Option<Integer> TARGET_ITERATIONS = Option.integer(
                    "target-iterations",
                    "Target number of iterations per window if the size adapts; at most half of max-iterations")
            .atLeast(2)
            .withDefault(15);
    public static final List<Option<?>> TIME = List.of(START, END, WINDOW, MIN_WINDOW, MAX_WINDOW, TARGET_ITERATIONS);

    static final Option<Scheme> SCHEME = Option.choice(
                    "scheme",
                    "Whether solvers run in turn or in parallel, and whether windows are iterated",
                    Scheme.class)
            .withDefault(Scheme.SERIAL_IMPLICIT);
    static final Option<List<String>> ORDER = Option.text(
                    "order", "The solvers in the order of their calls; as in the file if left out")
            .list()
            .optional();
    static final Option<Double> TOLERANCE = Option.real(
                    "tolerance", "Relative tolerance of the convergence criterion, which also sets its default")
            .atLeast(0)
            .lessThan(1)
            .optional();
    static final Option<Double> ABSOLUTE_TOLERANCE = Option.real(
                    "absolute-tolerance", "Absolute tolerance, as a 2-norm, which is added to the relative one")
            .atLeast(0)
            .withDefault(0.0);
    static final Option<Measure> MEASURE = Option.choice("measure", "The samples that must converge", Measure.class)
            .withDefault(Measure.EVERY_SAMPLE);
    static final Option<Integer> MIN_ITERATIONS = Option.integer(
                    "min-iterations", "Minimum number of iterations per window")
            .atLeast(1)
            .withDefault(1);
    static final Option<Integer> MAX_ITERATIONS = Option.integer(
                    "max-iterations", "Maximum number of iterations per window")
            .atLeast(1)
            .atMost(1_000_000)
            .withDefault(100);
    static final Option<OnFailure> ON_FAILURE = Option.choice(
                    "on-failure",
                    "What follows a window that fails: stop, accept it, or retry it at a smaller size",
                    OnFailure.class)
            .withDefault(OnFailure.STOP);
    public static final List<Option<?>> COUPLING =
            List.of(SCHEME, ORDER, TOLERANCE, ABSOLUTE_TOLERANCE, MEASURE, MIN_ITERATIONS, MAX_ITERATIONS, ON_FAILURE);

    static final Option<String> FROM = Option.text("from", "The solver that writes it");
    static final Option<List<String>> TO =
            Option.text("to", "The solver that reads it, or a list of them").list();
    static final Option<String> OUTPUT = Option.text("output", "The writing solver's name for the field, if it differs")
            .optional();
    static final Option<String> INPUT = Option.text("input", "The reading solvers' name for the field, if it differs")
            .optional();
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
    static final Option<Boolean> MEASURED = Option.flag("measured", "Whether the convergence criterion tests it")
            .withDefault(true);
    static final Option<Double> OWN_TOLERANCE = Option.real("tolerance", "Replaces coupling.tolerance for this field")
            .atLeast(0)
            .lessThan(1)
            .optional();
    static final Option<Double> OWN_ABSOLUTE_TOLERANCE = Option.real(
                    "absolute-tolerance", "Replaces coupling.absolute-tolerance for this field")
            .atLeast(0)
            .optional();
    static final Option<Double> MIN = Option.real("min", "Lower bound: no reader is given a smaller value")
            .optional();
    static final Option<Double> MAX =
            Option.real("max", "Upper bound: no reader is given a larger value").optional();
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
            OWN_ABSOLUTE_TOLERANCE,
            MIN,
            MAX);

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

    static final Option<Boolean> VTK = Option.flag(
                    "vtk", "Write the fields and the solvers' domains for ParaView, with the writer vtk")
            .withDefault(false);
    static final Option<Boolean> FIELDS = Option.flag(
                    "fields", "Write whole fields at window ends, with the writer csv")
            .withDefault(false);
    static final Option<Integer> RESTART_EVERY = Option.integer(
                    "restart-every", "Windows between restart files; none are written if left out")
            .atLeast(1)
            .optional();
    public static final List<Option<?>> RESULTS = List.of(VTK, FIELDS, RESTART_EVERY);

    private CaseKeys() {}
}
