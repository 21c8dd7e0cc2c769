package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.api.convergence.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Iterates x = H(x) until a convergence criterion accepts, a window at a time, by the calls that a run makes. The next x
 * is the criterion's probe if it asks for one, and else the accelerator's; by default that is plain iteration. The
 * driver fails the test if an assessment is malformed, or if the criterion uses a field after the call that it was lent for.
 *
 * <pre>{@code
 * Layout layout = Layout.of(0, 0.1).withField("u", new double[] {0}, 1);
 * Outcome outcome = new ConvergenceDriver(criterion, 1e-6, 50).solve(layout, x -> new double[] {1 + x[0] / 2});
 * }</pre>
 */
public final class ConvergenceDriver {
    /** How a window went. */
    public static final class Outcome {
        private final List<double[]> iterates;
        private final List<Assessment> assessments;
        private final double[] solution;

        private Outcome(List<double[]> iterates, List<Assessment> assessments, double[] solution) {
            this.iterates = List.copyOf(iterates);
            this.assessments = List.copyOf(assessments);
            this.solution = solution;
        }

        /** Each x that H was given, in order, probes included. */
        public List<double[]> iterates() {
            return iterates;
        }

        /** The assessment of each iteration. */
        public List<Assessment> assessments() {
            return assessments;
        }

        /** The number of calls of H. */
        public int iterations() {
            return iterates.size();
        }

        /** The last verdict. The window was accepted if that {@linkplain Verdict#accepts accepts}. */
        public Verdict verdict() {
            return assessments.get(assessments.size() - 1).verdict();
        }

        /** The last output of H. */
        public double[] solution() {
            return solution.clone();
        }
    }

    private record LentIterate(
            int number,
            int iterationsLeft,
            boolean isRepeatable,
            boolean isProbe,
            Layout layout,
            List<FieldIterate> fields)
            implements Iterate {}

    private final double tolerance;
    private final int maxIterations;
    private final Set<String> notIterated = new HashSet<>();
    private final Set<String> notMeasured = new HashSet<>();
    private final Map<String, Double> peaks = new HashMap<>();
    private ConvergenceCriterion criterion;
    private Accelerator accelerator =
            (iteration, next) -> System.arraycopy(iteration.output(), 0, next, 0, next.length);
    private double absoluteTolerance;
    private boolean windowEndOnly;
    private boolean repeatable = true;
    private int assessed;

    /**
     * A driver for a criterion, which stays the caller's to close.
     *
     * @param tolerance the relative tolerance of every field
     */
    public ConvergenceDriver(ConvergenceCriterion criterion, double tolerance, int maxIterations) {
        this.criterion = criterion;
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
    }

    /** Iterates with an accelerator, which stays the caller's to close. It sees every iteration, probes too. */
    public ConvergenceDriver withAccelerator(Accelerator method) {
        accelerator = method;
        return this;
    }

    /** Sets the absolute tolerance of every field; 0 by default. */
    public ConvergenceDriver withAbsoluteTolerance(double absolute) {
        absoluteTolerance = absolute;
        return this;
    }

    /** Takes a field out of x, like the first solver's output in a serial scheme. H still gives its samples. */
    public ConvergenceDriver withNonIteratedField(String name) {
        notIterated.add(name);
        return this;
    }

    /** Tells the criterion that the case does not want a field tested. */
    public ConvergenceDriver withUnmeasuredField(String name) {
        notMeasured.add(name);
        return this;
    }

    /** Tells the criterion to test only each field's last sample, as {@code measure = "window-end"} does. */
    public ConvergenceDriver withWindowEndMeasure() {
        windowEndOnly = true;
        return this;
    }

    /** Makes one pass per window and accepts it whatever the verdict, as an explicit scheme does. */
    public ConvergenceDriver withExplicitScheme() {
        repeatable = false;
        return this;
    }

    /**
     * Runs a window, beginning with each field held at its start value.
     *
     * @param window all fields, iterated or not
     * @param h from x, which has the iterated fields alone, to the samples of all fields
     */
    public Outcome solve(Layout window, UnaryOperator<double[]> h) {
        return solve(window, held(iteratedPart(window)), h);
    }

    /** Runs a window from a first guess of x. */
    public Outcome solve(Layout window, double[] guess, UnaryOperator<double[]> h) {
        begin(window);
        return finish(window, guess, h);
    }

    /** Goes on with another instance, as a resumed run does. */
    void resumeWith(ConvergenceCriterion loaded) {
        criterion = loaded;
    }

    /** Begins a window and assesses its first iteration, whatever the verdict. */
    void beginWithOneIteration(Layout window, UnaryOperator<double[]> h) {
        begin(window);
        Layout layout = iteratedPart(window);
        assess(window, layout, held(layout), h.apply(held(layout)), held(window), false);
    }

    void abandon() {
        criterion.abandonWindow();
        accelerator.abandonWindow();
    }

    /** Runs the rest of a window that has begun. */
    Outcome finish(Layout window, double[] guess, UnaryOperator<double[]> h) {
        Layout layout = iteratedPart(window);
        List<double[]> iterates = new ArrayList<>();
        List<Assessment> assessments = new ArrayList<>();
        double[] x = guess.clone();
        double[] previous = held(window);
        boolean isProbe = false;
        while (true) {
            double[] outputs = h.apply(x.clone()).clone();
            Assessment assessment = assess(window, layout, x, outputs, previous, isProbe);
            iterates.add(x);
            assessments.add(assessment);
            Iteration iteration = FixedPointDriver.iteration(layout, x, iteratedValues(window, outputs));
            boolean accepted = !repeatable || assessment.verdict().accepts();
            if (accepted || iterates.size() >= maxIterations) {
                criterion.endWindow(accepted);
                accelerator.endWindow(iteration, accepted);
                if (accepted) {
                    updatePeaks(window, outputs);
                }
                return new Outcome(iterates, assessments, outputs);
            }
            double[] next = Vectors.unfilled(x.length);
            accelerator.next(iteration, next);
            isProbe = assessment.probe().isPresent();
            x = assessment.probe().orElse(next).clone();
            previous = outputs;
        }
    }

    private void begin(Layout window) {
        for (Layout.Field field : window.fields()) {
            peaks.putIfAbsent(field.name(), Vectors.norm(field.startValue(), 0, field.startValue().length));
        }
        assessed = 0;
        criterion.beginWindow();
        accelerator.beginWindow(iteratedPart(window));
    }

    private Assessment assess(
            Layout window, Layout layout, double[] x, double[] outputs, double[] previous, boolean isProbe) {
        if (x.length != layout.size() || outputs.length != window.size()) {
            throw new IllegalArgumentException("H must take " + layout.size() + " values to " + window.size() + ", not "
                    + x.length + " to " + outputs.length);
        }
        List<LentFieldIterate> fields = new ArrayList<>();
        int iterated = 0;
        for (Layout.Field field : window.fields()) {
            LentFieldIterate.Settings settings = settingsOf(field);
            double[][] old = settings.iterated() ? split(layout.fields().get(iterated++), x) : split(field, previous);
            if (settings.iterated() || settings.measured()) {
                double peak = peaks.getOrDefault(field.name(), 0.0);
                fields.add(new LentFieldIterate(window, field, settings, split(field, outputs), old, peak));
            }
        }
        Assessment assessment = criterion.assess(new LentIterate(
                ++assessed,
                repeatable ? maxIterations - assessed : 0,
                repeatable,
                isProbe,
                layout,
                List.copyOf(fields)));
        check(assessment, fields, x.length);
        fields.forEach(field -> field.expire(Double.NaN));
        // A criterion may reuse the array of its probe.
        return assessment
                .probe()
                .map(probe -> assessment.withProbe(probe.clone()))
                .orElse(assessment);
    }

    private static void check(Assessment assessment, List<LentFieldIterate> fields, int unknowns) {
        assertNotNull(assessment, "assess returned null");
        Set<String> remaining = fields.stream().map(FieldIterate::name).collect(Collectors.toCollection(HashSet::new));
        for (Measurement measurement : assessment.measurements()) {
            String field = "field '" + measurement.field() + "'";
            assertTrue(
                    remaining.remove(measurement.field()), field + " has two measurements, or is not in the iterate");
            assertFalse(
                    measurement.absoluteError() < 0 || measurement.relativeError() < 0,
                    field + " has a negative error");
        }
        assessment.probe().ifPresent(probe -> {
            assertEquals(unknowns, probe.length, "the length of the probe");
            Vectors.assertFinite(probe, "the probe");
        });
    }

    private LentFieldIterate.Settings settingsOf(Layout.Field field) {
        return new LentFieldIterate.Settings(
                isIterated(field), !notMeasured.contains(field.name()), windowEndOnly, tolerance, absoluteTolerance);
    }

    private boolean isIterated(Layout.Field field) {
        return !notIterated.contains(field.name());
    }

    private Layout iteratedPart(Layout window) {
        Layout layout = Layout.of(window.start(), window.windowSize());
        for (Layout.Field field : window.fields()) {
            if (isIterated(field)) {
                double[] fractions = field.blocks().stream()
                        .mapToDouble(Layout.Block::fraction)
                        .toArray();
                layout = layout.withField(field.name(), LentFieldIterate.meshOf(field), field.startValue(), fractions);
            }
        }
        return layout;
    }

    private double[] iteratedValues(Layout window, double[] outputs) {
        return window.fields().stream()
                .filter(this::isIterated)
                .flatMapToDouble(field -> Arrays.stream(outputs, field.offset(), field.offset() + field.size()))
                .toArray();
    }

    private void updatePeaks(Layout window, double[] outputs) {
        for (Layout.Field field : window.fields()) {
            field.blocks()
                    .forEach(block ->
                            peaks.merge(field.name(), Vectors.norm(outputs, block.offset(), block.size()), Math::max));
        }
    }

    private static double[][] split(Layout.Field field, double[] values) {
        return field.blocks().stream()
                .map(block -> Arrays.copyOfRange(values, block.offset(), block.offset() + block.size()))
                .toArray(double[][]::new);
    }

    private static double[] held(Layout layout) {
        double[] x = new double[layout.size()];
        layout.hold(x);
        return x;
    }
}
