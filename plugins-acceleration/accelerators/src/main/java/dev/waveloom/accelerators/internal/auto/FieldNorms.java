package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.quasinewton.internal.Layouts;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The 2-norm of each field of a vector. Unlike one scaled norm, it stays valid when the fields' units change. */
record FieldNorms(double[] byField) {
    static FieldNorms zero(Layout layout) {
        return new FieldNorms(new double[layout.fields().size()]);
    }

    static FieldNorms of(Layout layout, double[] vector) {
        return each(layout, field -> Vectors.norm(vector, field.offset(), field.offset() + field.size()));
    }

    static FieldNorms ofResidual(Iteration iteration) {
        return each(iteration.layout(), field -> Layouts.residualNorm(iteration, field.blocks()));
    }

    static FieldNorms ofOutput(Iteration iteration) {
        return each(iteration.layout(), field -> Layouts.outputNorm(iteration, field.blocks()));
    }

    /** Those of x less the window's start values. */
    static FieldNorms ofChange(Layout layout, double[] x, double[] work) {
        layout.hold(work);
        Vectors.subtract(x, work, work, 0, x.length);
        return of(layout, work);
    }

    FieldNorms times(double factor) {
        return new FieldNorms(
                Arrays.stream(byField).map(length -> factor * length).toArray());
    }

    /** Field by field, the larger of the two. */
    FieldNorms max(FieldNorms other) {
        double[] larger = new double[byField.length];
        Arrays.setAll(larger, f -> Math.max(byField[f], other.byField[f]));
        return new FieldNorms(larger);
    }

    private static FieldNorms each(Layout layout, ToDoubleFunction<Layout.Field> length) {
        return new FieldNorms(layout.fields().stream().mapToDouble(length).toArray());
    }
}
