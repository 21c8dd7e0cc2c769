package dev.waveloom.testkit;

import dev.waveloom.api.acceleration.Layout;
import java.util.function.UnaryOperator;

/** H as two solvers that run in turn: y = first(x), which has the given layout, and H(x) = second(y). */
record SerialSolvers(Layout intermediate, UnaryOperator<double[]> first, UnaryOperator<double[]> second) {
    /** H, followed by a solver that passes its input on. */
    static SerialSolvers of(Layout layout, UnaryOperator<double[]> h) {
        Layout copy = Layout.of(layout.start(), layout.windowSize());
        for (Layout.Field field : layout.fields()) {
            String name = intermediateName(field.name());
            double[] times =
                    field.blocks().stream().mapToDouble(Layout.Block::fraction).toArray();
            copy = field.mesh().isPresent()
                    ? copy.withField(name, field.mesh().get(), field.startValue(), times)
                    : copy.withField(name, field.startValue(), times);
        }
        return new SerialSolvers(copy, h, UnaryOperator.identity());
    }

    static String intermediateName(String field) {
        return field + "-intermediate";
    }
}
