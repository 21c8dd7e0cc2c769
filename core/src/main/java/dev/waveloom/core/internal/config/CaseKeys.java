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

    /** The weights of a probe's sum over a mesh. */
    public enum Integral {
        SUM,
        AREA,
        VOLUME
    }

    /** What becomes of several fields that reach one input. */
    enum Combine {
        SUM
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
    static final Option<String> WINDOW_FROM = Option.text(
                    "window-from", "The solver whose steps are the windows, in place of window")
            .optional();
    static final Option<Integer> MAX_WINDOWS = Option.integer(
                    "max-windows", "Number of windows after which the run ends; end may then be left out")
            .atLeast(1)
            .atMost(1e9)
            .optional();
    public static final List<Option<?>> TIME =
            List.of(START, END, WINDOW, WINDOW_FROM, MAX_WINDOWS, MIN_WINDOW, MAX_WINDOW, TARGET_ITERATIONS);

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
    static final Option<Boolean> ITERATE_ALL = Option.flag(
                    "iterate-all",
                    "Whether solvers outside the cycle of fields are iterated too; by default only with format = 1")
            .optional();
    static final Option<Boolean> RESET_ON_REMESH = Option.flag(
                    "reset-on-remesh",
                    "Whether a change of mesh sets the iterate to zero and clears the accelerator's history, as in preCICE")
            .optional();
    public static final List<Option<?>> COUPLING = List.of(
            SCHEME,
            ORDER,
            TOLERANCE,
            ABSOLUTE_TOLERANCE,
            MEASURE,
            MIN_ITERATIONS,
            MAX_ITERATIONS,
            ON_FAILURE,
            ITERATE_ALL,
            RESET_ON_REMESH);

    static final Option<List<String>> SCHEME_SOLVERS =
            Option.text("solvers", "Its solvers, in the order of their calls").list();
    static final Option<Double> SCHEME_WINDOW = Option.real(
                    "window", "Size of its windows: time.window, or a whole multiple of that")
            .greaterThan(0)
            .optional();
    public static final List<Option<?>> SCHEMES = List.of(SCHEME_SOLVERS, SCHEME, SCHEME_WINDOW);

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
    static final Option<Double> SCALE = Option.real(
                    "scale", "Factor on the values: readers are given scale · value + offset")
            .withDefault(1.0);
    static final Option<Double> OFFSET =
            Option.real("offset", "Added to the scaled value for the readers").withDefault(0.0);
    static final Option<Combine> COMBINE = Option.choice(
                    "combine", "Adds the fields that go to one input of one reader", Combine.class)
            .optional();
    static final Option<Boolean> INCREMENTS = Option.flag(
                    "increments", "Whether its solvers write and read its change since the window's start")
            .withDefault(false);
    static final Option<FieldLeg.Action> WRITE_ACTION = Option.choice(
                    "write-action",
                    "Scaling by each vertex's area, on the mesh that the field is exchanged on",
                    FieldLeg.Action.class)
            .optional();
    static final Option<FieldLeg.Action> READ_ACTION = Option.choice(
                    "read-action", "Scaling by each vertex's area, on each reader's mesh", FieldLeg.Action.class)
            .optional();
    static final Option<String> EXCHANGE_SOLVER = Option.text(
                    "exchange-solver",
                    "With a write-mapping: the solver whose mesh it is exchanged on; its reader if left out")
            .optional();
    static final Option<String> EXCHANGE_MESH = Option.text(
                    "exchange-mesh", "With a write-mapping: that solver's mesh; the one that it reads on if left out")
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
            OWN_ABSOLUTE_TOLERANCE,
            MIN,
            MAX,
            SCALE,
            OFFSET,
            COMBINE,
            INCREMENTS,
            WRITE_ACTION,
            READ_ACTION,
            EXCHANGE_SOLVER,
            EXCHANGE_MESH);

    static final Option<FieldLeg.Constraint> CONSTRAINT = Option.choice(
                    "constraint",
                    "Keep constants (temperatures, displacements), sums (point forces), or integrals (fluxes)",
                    FieldLeg.Constraint.class)
            .withDefault(FieldLeg.Constraint.CONSISTENT);
    public static final List<Option<?>> MAPPING = List.of(CONSTRAINT);

    static final Option<String> PROBED_FIELD =
            Option.text("field", "The field to record, or any output of a solver, as SOLVER.OUTPUT");
    static final Option<List<Double>> AT = Option.real(
                    "at", "Coordinates; the nearest vertex is recorded. A field of one vertex needs none")
            .list()
            .optional();
    static final Option<Boolean> INTERPOLATE = Option.flag(
                    "interpolate", "Record the nearest point of the mesh's cells instead")
            .withDefault(false);
    static final Option<Integral> INTEGRATE = Option.choice(
                    "integrate", "Record the sum over all vertices, or the integral over the cells", Integral.class)
            .optional();
    static final Option<String> PROBED_SOLVER = Option.text(
                    "solver", "A reader or the writer, to record the values as that solver has them on its mesh")
            .optional();
    public static final List<Option<?>> PROBE = List.of(PROBED_FIELD, AT, INTERPOLATE, INTEGRATE, PROBED_SOLVER);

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
