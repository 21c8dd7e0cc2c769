package dev.waveloom.control.internal.window;

import dev.waveloom.api.Option;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.api.window.WindowControllerContext;
import dev.waveloom.api.window.WindowControllerProvider;
import java.util.List;

/** Offers {@link IterationCountController}. */
public final class IterationCountControllerProvider implements WindowControllerProvider {
    private static final Option<Double> GROWTH = Option.real(
                    "growth", "Factor by which the size grows after an easy window")
            .greaterThan(1)
            .withDefault(1.5);
    private static final Option<Double> SHRINKAGE = Option.real(
                    "shrinkage", "Factor by which the size shrinks after a hard window, and for a retry")
            .greaterThan(0)
            .lessThan(1)
            .withDefault(0.5);

    @Override
    public String name() {
        return "iterations";
    }

    @Override
    public String summary() {
        return "Adapts the window size so that a window takes about time.target-iterations";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(GROWTH, SHRINKAGE);
    }

    @Override
    public WindowController create(WindowControllerContext context) {
        return new IterationCountController(
                context.options().get(GROWTH),
                context.options().get(SHRINKAGE),
                context.minWindow(),
                context.targetIterations(),
                Math.max(2, context.maxIterations() / 2));
    }
}
