package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.parallel.internal.Segments;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The x that steps are taken from, with its residual: the last that did not go too far, or at first the start values. */
final class BasePoint {
    /** How far an iteration's x and H(x) are from the window's start values, and its x and r from the base point's. */
    record Distances(FieldNorms inputFromStart, FieldNorms outputFromStart, FieldNorms dx, FieldNorms dr) {}

    private Layout layout;
    private double[] x;
    private double[] residual;

    /** None until an iteration of this window has become the base point. */
    private @Nullable FieldNorms norms;

    BasePoint(Layout layout) {
        this.layout = layout;
        x = new double[layout.size()];
        residual = new double[layout.size()];
    }

    void beginWindow(Layout next) {
        layout = next;
        norms = null;
    }

    /** Measures an iteration in one pass, and once there is a base point, fills in the differences from that. */
    Distances compare(Iteration iteration, double[] dx, double[] dr) {
        double[] input = iteration.input();
        double[] output = iteration.output();

        FieldNorms[] all = Strips.measure(iteration.layout(), 4, (field, offset, from, to, parts) -> {
            double[] start = iteration.layout().fields().get(field).startValue();
            parts[0] = Strips.distance(input, from, to, start, offset);
            parts[1] = Strips.distance(output, from, to, start, offset);
            if (norms != null) {
                Vectors.subtract(input, x, dx, from, to);
                Vectors.subtract(output, input, dr, from, to);
                Vectors.subtract(dr, residual, dr, from, to);
                parts[2] = Vectors.norm(dx, from, to);
                parts[3] = Vectors.norm(dr, from, to);
            }
        });
        return new Distances(all[0], all[1], all[2], all[3]);
    }

    void moveTo(Iteration iteration, FieldNorms residualNorms) {
        double[] input = iteration.input();
        double[] output = iteration.output();
        // Asking for the iteration's own residual would make the engine store it too.
        Segments.forEach(0, x.length, (from, to) -> {
            System.arraycopy(input, from, x, from, to - from);
            Vectors.subtract(output, input, residual, from, to);
        });
        norms = residualNorms;
    }

    /** For reading only. */
    double[] x() {
        if (norms == null) {
            layout.hold(x);
        }
        return x;
    }

    /** For reading only. */
    double[] residual() {
        return residual;
    }

    Optional<FieldNorms> residualNorms() {
        return Optional.ofNullable(norms);
    }

    /** next = x + factor · direction, where the two may be one array. */
    void step(double factor, double[] direction, double[] next) {
        double[] from = x();
        Segments.forEach(0, next.length, (start, end) -> {
            for (int i = start; i < end; i++) {
                next[i] = from[i] + factor * direction[i];
            }
        });
    }

    /**
     * Keeps each field whose residual is below a share of its size, and gives each other its H(x); false unless there are
     * both. A flux that has died away is the round-off of a temperature, and is consistent only while that keeps its last bit.
     */
    boolean holdSettledFields(double share, double[] next) {
        double[] sizes = FieldNorms.of(layout, x).byField();
        double[] residuals = residualNorms().orElseThrow().byField();
        System.arraycopy(x, 0, next, 0, x.length);
        int moving = 0;
        for (int f = 0; f < sizes.length; f++) {
            if (residuals[f] > share * sizes[f]) {
                Layout.Field field = layout.fields().get(f);
                Vectors.add(1, residual, next, field.offset(), field.offset() + field.size());
                moving++;
            }
        }
        return moving > 0 && moving < sizes.length;
    }

    void regrid(Regrid regrid) {
        layout = regrid.to();
        double[] oldX = x;
        double[] oldResidual = residual;
        x = new double[layout.size()];
        residual = new double[layout.size()];
        if (norms != null) {
            regrid.values(oldX, x);
            regrid.difference(oldResidual, residual);
        }
    }
}
