package org.example.curvature;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.window.AcceptedWindow;
import dev.waveloom.api.window.WindowController;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A PI controller on the error of linear interpolation across a window. With the second divided difference of a
 * field y over the last three window ends, that error, relative to what is allowed, is
 *
 * <pre>e = ¼ Δt² ‖y[tₙ₋₂, tₙ₋₁, tₙ]‖∞ / (tolerance · peak),</pre>
 *
 * where the peak is the largest ‖y‖∞ so far. For the largest e of all fields, the next size is
 *
 * <pre>Δt · (0.8 / eₙ)^I · (eₙ₋₁ / eₙ)^P.</pre>
 *
 * The integral term I steers e to 0.8, and the proportional term P reacts to its trend, which damps oscillations of the size.
 */
final class CurvatureController implements WindowController {
    private static final double INTEGRAL_GAIN = 0.15;
    private static final double PROPORTIONAL_GAIN = 0.2;
    private static final double TARGET_ERROR = 0.8;

    /** Keeps the ratios finite where a field is linear or at rest. */
    private static final double MIN_ERROR = 1e-4;

    /** One field at the last window's end, with its mean slope in that window; empty until known. */
    private record History(double[] value, double[] slope, double peak) {
        static final History NONE = new History(new double[0], new double[0], 0);
    }

    private final double tolerance;
    private final int targetIterations;
    private final List<History> histories = new ArrayList<>();
    private double lastSize;
    private double lastError = TARGET_ERROR;
    private long windows;

    CurvatureController(double tolerance, int targetIterations) {
        this.tolerance = tolerance;
        this.targetIterations = targetIterations;
    }

    @Override
    public double nextSize(AcceptedWindow window) {
        double error = Math.max(MIN_ERROR, measure(window));
        if (++windows < 3) {
            return window.plannedSize();
        }
        double factor = Math.pow(TARGET_ERROR / error, INTEGRAL_GAIN) * Math.pow(lastError / error, PROPORTIONAL_GAIN);
        lastError = error;
        // A window that was hard to couple does not grow, however smooth its fields are.
        boolean hard = window.followsRetry() || window.iterations() > targetIterations;
        return window.plannedSize() * Math.max(0.2, Math.min(hard ? 1 : 2, factor));
    }

    /** Records the window, and returns e at its planned size; 0 before there are three window ends. */
    private double measure(AcceptedWindow window) {
        double size = window.end() - window.start();
        double error = 0;
        for (int f = 0; f < window.fields().size(); f++) {
            if (f == histories.size()) {
                histories.add(History.NONE);
            }
            History before = histories.get(f);
            History now = advance(before, window.fields().get(f), size);
            histories.set(f, now);
            for (int i = 0; i < before.slope().length && now.peak() > 0; i++) {
                double curvature = Math.abs(now.slope()[i] - before.slope()[i]) / (lastSize + size);
                error = Math.max(
                        error, window.plannedSize() * window.plannedSize() / 4 * curvature / (tolerance * now.peak()));
            }
        }
        lastSize = size;
        return error;
    }

    private static History advance(History before, FieldSamples field, double size) {
        DoubleBuffer lent = field.values(field.count() - 1);
        double[] value = new double[lent.remaining()];
        lent.get(value);
        double[] slope = new double[before.value().length];
        Arrays.setAll(slope, i -> (value[i] - before.value()[i]) / size);
        return new History(value, slope, Arrays.stream(value).map(Math::abs).reduce(before.peak(), Math::max));
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putDouble("last-size", lastSize);
        state.putDouble("last-error", lastError);
        state.putLong("windows", windows);
        state.putLong("fields", histories.size());
        for (int f = 0; f < histories.size(); f++) {
            StateWriter field = state.child("field-" + f);
            field.putDoubles("value", histories.get(f).value());
            field.putDoubles("slope", histories.get(f).slope());
            field.putDouble("peak", histories.get(f).peak());
        }
    }

    @Override
    public void load(StateReader state) {
        lastSize = state.getDouble("last-size");
        lastError = state.getDouble("last-error");
        windows = state.getLong("windows");
        for (int f = 0; f < state.getLong("fields"); f++) {
            StateReader field = state.child("field-" + f);
            histories.add(new History(field.getDoubles("value"), field.getDoubles("slope"), field.getDouble("peak")));
        }
    }
}
