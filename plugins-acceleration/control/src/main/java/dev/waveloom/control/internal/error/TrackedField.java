package dev.waveloom.control.internal.error;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.convergence.FieldIterate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One field through a run: its latest iteration, the scales against which its error is judged, and its noise. */
final class TrackedField {
    /** A residual within this many times the noise can get no smaller. */
    static final double MARGIN = 3;

    /** What is left of a field below this fraction of its range is zero, and not worth following down to underflow. */
    private static final double VANISHED = 1e-30;

    private final int index;
    private final String name;
    private final Sketch sketch;
    private final PrecisionDetector precision = new PrecisionDetector();

    /** The sketch of the window's start value less the run's. */
    private double[] displacement = {};

    private double acceptedRange;
    private double largestChange;
    private double noise;
    private boolean hasResidual;

    /** Whether its output has ever differed between two iterations. If not, its format does not disturb them. */
    private boolean responds;

    private @Nullable Observation latest;
    private double tolerance;
    private double absoluteTolerance;
    private boolean isMeasured;
    private double formatRounding;
    private double range;

    TrackedField(int index, String name, Sketch sketch) {
        this.index = index;
        this.name = name;
        this.sketch = sketch;
    }

    /**
     * Takes in an iteration.
     *
     * @param defaultTolerance weights the residual of a field that has no tolerance of its own
     * @param inputsArePrecise whether x has had full precision. Until then, short values may well be exact.
     */
    Observation observe(FieldIterate field, double defaultTolerance, boolean inputsArePrecise) {
        Observation now = Observation.of(field, sketch);
        responds = responds || (latest != null && now.outputDistance(latest) > 0);
        latest = now;
        hasResidual |= field.hasGuess();
        isMeasured = field.isMeasured();
        tolerance = isMeasured ? field.tolerance() : defaultTolerance;
        absoluteTolerance = field.absoluteTolerance();
        int stride = sketch.stride(field.startValue().limit());
        double relative = precision.inspect(field.values(field.count() - 1), field.startValue(), stride);
        formatRounding = responds && inputsArePrecise ? relative * now.size() : 0;
        if (displacement.length != now.output().end().length) {
            displacement = new double[now.output().end().length];
        }
        range = Math.max(acceptedRange, now.output().normWith(displacement));
        largestChange = Math.max(largestChange, now.change());
        return now;
    }

    void beginWindow() {
        latest = null;
    }

    void acceptWindow() {
        if (latest != null) {
            acceptedRange = range;
            displacement = Samples.sum(displacement, 1, latest.output().end());
        }
    }

    int index() {
        return index;
    }

    String name() {
        return name;
    }

    boolean isMeasured() {
        return isMeasured;
    }

    /** Whether it is part of x, or a block method has replaced it. */
    boolean hasResidual() {
        return hasResidual;
    }

    boolean responds() {
        return responds;
    }

    Observation latest() {
        return Objects.requireNonNull(latest, "no iteration has been observed");
    }

    double size() {
        return latest().size();
    }

    double residual() {
        return latest().residualNorm();
    }

    /** The furthest that it has been from its value at the run's start. */
    double range() {
        return range;
    }

    /** The same over the accepted windows alone. */
    double acceptedRange() {
        return acceptedRange;
    }

    /** The larger of its size and its range. */
    double magnitude() {
        return Math.max(size(), range);
    }

    /** How far it moves in this window. For a field that stays where it is, as a valve does, how far it has ever moved. */
    double scale() {
        double change = latest().change();
        return change > MARGIN * PrecisionDetector.DOUBLE * size() ? change : Math.max(range, largestChange);
    }

    /** The error that the case allows it at a scale. */
    double allowed(double scale) {
        return absoluteTolerance + tolerance * scale + VANISHED * range;
    }

    double allowed() {
        return allowed(scale());
    }

    /** Whether an error is nothing against what the field once was. */
    boolean isNegligible(double error) {
        return error <= VANISHED * range;
    }

    /** The rounding error of its values, which is never zero. */
    double rounding() {
        return formatRounding + PrecisionDetector.DOUBLE * size() + Double.MIN_NORMAL;
    }

    /** Whether its values have less than double precision. */
    boolean isRounded() {
        return formatRounding > 0;
    }

    /** The noise that probes have found in it. */
    double noise() {
        return noise;
    }

    void setNoise(double level) {
        noise = level;
    }

    /** The smallest difference that its values resolve. */
    double resolution() {
        return rounding() + noise;
    }

    /** Whether an error of this level leaves no digit of it, as for a flux that is zero but for round-off. */
    boolean isZeroWithin(double level) {
        return size() <= 10 * level;
    }

    void save(StateWriter state) {
        state.putDoubles("displacement", displacement);
        state.putDouble("range", acceptedRange);
        state.putDouble("largest-change", largestChange);
        state.putDouble("noise", noise);
        state.putLong("has-residual", hasResidual ? 1 : 0);
        state.putLong("responds", responds ? 1 : 0);
        precision.save(state.child("precision"));
    }

    void load(StateReader state) {
        displacement = state.getDoubles("displacement");
        acceptedRange = state.getDouble("range");
        largestChange = state.getDouble("largest-change");
        noise = state.getDouble("noise");
        hasResidual = state.getLong("has-residual") != 0;
        responds = state.getLong("responds") != 0;
        precision.load(state.child("precision"));
    }
}
