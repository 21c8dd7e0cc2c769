package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.quasinewton.internal.Layouts;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.function.ToDoubleFunction;

/** The 2-norm of each field of a vector. Unlike one scaled norm, it stays valid when the fields' units change. */
record FieldNorms(double[] byField) {
    static FieldNorms zero(Layout layout) {
        return new FieldNorms(new double[layout.fields().size()]);
    }

    static FieldNorms of(Layout layout, double[] vector) {
        return Strips.measure(layout, 1, (field, offset, from, to, norms) -> norms[0] = Vectors.norm(vector, from, to))[
                0];
    }

    static FieldNorms ofResidual(Iteration iteration) {
        return each(iteration.layout(), field -> Layouts.residualNorm(iteration, field.blocks()));
    }

    static FieldNorms ofOutput(Iteration iteration) {
        return each(iteration.layout(), field -> Layouts.outputNorm(iteration, field.blocks()));
    }

    FieldNorms times(double factor) {
        double[] scaled = byField.clone();
        Vectors.scale(factor, scaled, 0, scaled.length);
        return new FieldNorms(scaled);
    }

    /** Field by field, the larger of the two. */
    FieldNorms max(FieldNorms other) {
        double[] larger = new double[byField.length];
        for (int f = 0; f < larger.length; f++) {
            larger[f] = Math.max(byField[f], other.byField[f]);
        }
        return new FieldNorms(larger);
    }

    private static FieldNorms each(Layout layout, ToDoubleFunction<Layout.Field> length) {
        double[] norms = new double[layout.fields().size()];
        for (int f = 0; f < norms.length; f++) {
            norms[f] = length.applyAsDouble(layout.fields().get(f));
        }
        return new FieldNorms(norms);
    }
}
