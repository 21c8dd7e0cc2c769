package dev.waveloom.control.internal.error;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Estimates each field's distance from the window's solution. Near that, any field y, iterated or not, has
 *
 * <pre>y − y* = Y′(H′ − I)⁻¹ r, and between two iterations Δy = Y′(H′ − I)⁻¹ Δr.</pre>
 *
 * So the gain ‖Δy‖ / ‖Δr‖ samples the norm of that operator in the directions that the iteration meets, and the error is
 * taken to be 2 · (the largest recent gain) · ‖r‖. For plain iteration with the contraction factor c, that is twice the
 * classical ‖r‖ / (1 − c). A slow mode along which no step has moved is not seen.
 */
final class ErrorEstimator {
    private static final double SAFETY = 2;
    private static final double REFUTATION = 30;

    private final Sketch sketch;
    private final List<TrackedField> fields = new ArrayList<>();
    private final GainHistory history = new GainHistory();

    private List<Observation> previous = List.of();
    private List<Observation> latest = List.of();
    private ResidualNorm norm = new ResidualNorm(List.of());
    private double[] gains = {};
    private boolean inputsArePrecise;

    ErrorEstimator(Sketch sketch) {
        this.sketch = sketch;
    }

    void beginWindow() {
        latest = List.of();
        fields.forEach(TrackedField::beginWindow);
        history.beginWindow();
    }

    /** Takes in an iteration. */
    void observe(Iterate iterate) {
        if (latest.isEmpty()) {
            track(iterate.fields().stream().map(FieldIterate::name).toList());
        }
        double tolerance = 0;
        for (FieldIterate field : iterate.fields()) {
            tolerance = Math.max(tolerance, field.tolerance());
            inputsArePrecise = inputsArePrecise
                    || (field.isIterated()
                            && PrecisionDetector.hasFullPrecision(
                                    field.guess(field.count() - 1),
                                    field.startValue(),
                                    sketch.stride(field.startValue().limit())));
        }
        previous = latest;
        latest = new ArrayList<>();
        for (TrackedField field : fields) {
            latest.add(field.observe(iterate.fields().get(field.index()), tolerance, inputsArePrecise));
        }
        if (!previous.isEmpty()) {
            history.add(previous, fields, new ResidualNorm(fields));
        }
        update();
    }

    /** Sets each field's noise, by its index. */
    void setNoise(double[] levels) {
        fields.forEach(field -> field.setNoise(levels[field.index()]));
        update();
    }

    /** A residual far below the noise shows that there is none, or no longer. */
    void forgetRefutedNoise() {
        if (norm.ofAll(TrackedField::noise) > REFUTATION * norm.ofAll(field -> field.residual() + field.rounding())) {
            setNoise(new double[fields.size()]);
        }
    }

    /** The gains of a window that failed are kept, since the next starts from its end. */
    void endWindow() {
        fields.forEach(TrackedField::acceptWindow);
    }

    void abandonWindow() {
        history.abandonWindow();
    }

    List<TrackedField> fields() {
        return fields;
    }

    /** The window's iteration before the latest; empty in its first. */
    List<Observation> previous() {
        return previous;
    }

    List<Observation> latest() {
        return latest;
    }

    ResidualNorm norm() {
        return norm;
    }

    /** If not, {@link #error} is only a lower bound. */
    boolean hasEstimate() {
        return !history.isEmpty() || isResidualRoundOff();
    }

    /** A residual below the noise is luck. */
    double error(TrackedField field) {
        return response(field, each -> Math.max(each.residual(), each.noise()) + each.rounding());
    }

    /** The estimate at a residual as small as rounding allows, and if asked, as the measured noise allows. */
    double attainable(TrackedField field, boolean withNoise) {
        return SAFETY * norm.deadBand(field)
                + response(
                        field,
                        each -> each.rounding()
                                + TrackedField.MARGIN * (withNoise ? each.resolution() : each.rounding()));
    }

    /** Whether every residual is as small as double precision allows. */
    boolean isResidualRoundOff() {
        return fields.stream()
                .allMatch(field -> field.residual() <= TrackedField.MARGIN * PrecisionDetector.DOUBLE * field.size());
    }

    /** Whether an error is due to double precision alone. */
    boolean isRoundOff(TrackedField field, double error) {
        return RoundOff.explains(field, error, fields) || isZero(field, error);
    }

    /**
     * A measurement with the estimate, if there is one. An error of round-off is relative to the field's magnitude, if it
     * has any, and so is that of a field which has died away.
     */
    Measurement withError(Measurement measurement, TrackedField field, double error) {
        if (!hasEstimate()) {
            return measurement;
        }
        double scale = field.scale();
        if (error > field.allowed() && isRoundOff(field, error)) {
            scale = RoundOff.explains(field, error, fields) ? field.magnitude() : Double.NaN;
        } else if (field.isNegligible(error)) {
            scale = field.magnitude();
        }
        return measurement.withError(error, error < RoundOff.UNDERFLOW ? 0 : error / scale);
    }

    void save(StateWriter state) {
        state.putLong("fields", fields.size());
        for (TrackedField field : fields) {
            state.putBytes("name-" + field.index(), field.name().getBytes(UTF_8));
            field.save(state.child("field-" + field.index()));
        }
        state.putLong("precise-inputs", inputsArePrecise ? 1 : 0);
        history.save(state.child("gains"));
    }

    void load(StateReader state) {
        for (int f = 0; f < state.getLong("fields"); f++) {
            fields.add(new TrackedField(f, new String(state.getBytes("name-" + f), UTF_8), sketch));
            fields.get(f).load(state.child("field-" + f));
        }
        inputsArePrecise = state.getLong("precise-inputs") != 0;
        history.load(state.child("gains"));
    }

    private void update() {
        norm = new ResidualNorm(fields);
        gains = history.largest(fields, norm);
    }

    private boolean isZero(TrackedField field, double error) {
        return RoundOff.makesUp(field, Math.max(error, history.lastDistance(field)), fields);
    }

    /** The error that residuals of these norms imply. It is at least the field's own, since x or H(x) is that far off. */
    private double response(TrackedField field, ToDoubleFunction<TrackedField> residuals) {
        double error = Math.max(residuals.applyAsDouble(field), gains[field.index()] * norm.of(residuals));
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : SAFETY * error;
    }

    /** Starts afresh if these are other fields than before, as they may be in a run that is resumed with changes. */
    private void track(List<String> names) {
        if (!fields.stream().map(TrackedField::name).toList().equals(names)) {
            fields.clear();
            history.clear();
            names.forEach(name -> fields.add(new TrackedField(fields.size(), name, sketch)));
        }
    }
}
