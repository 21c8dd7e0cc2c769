package org.example.broyden;

import dev.waveloom.api.Option;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import java.util.List;

/** Offers {@link BroydenAccelerator} to case files. Waveloom checks the options against these declarations. */
public final class BroydenAcceleratorProvider implements AcceleratorProvider {
    private static final Option<Double> OMEGA = Option.real("omega", "Relaxation factor of the first step")
            .greaterThan(0)
            .atMost(1)
            .withDefault(0.5);
    private static final Option<Integer> MAX_RANK = Option.integer(
                    "max-rank", "Maximum number of updates before the Jacobian is reset")
            .atLeast(1)
            .withDefault(100);

    @Override
    public String name() {
        return "broyden";
    }

    @Override
    public String summary() {
        return "Broyden's good method, carried from window to window";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(OMEGA, MAX_RANK);
    }

    @Override
    public Accelerator create(AcceleratorContext context) {
        return new BroydenAccelerator(
                context.options().get(OMEGA), context.options().get(MAX_RANK));
    }
}
