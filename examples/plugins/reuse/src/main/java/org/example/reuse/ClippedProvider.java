package org.example.reuse;

import dev.waveloom.api.Option;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import java.util.List;
import java.util.function.Supplier;

/** Offers {@link ClippedAccelerator} around whichever installed accelerator the case names. */
public final class ClippedProvider implements AcceleratorProvider {
    private static final Option<Supplier<Accelerator>> INNER =
            Option.plugin("inner", "The accelerator whose steps are clipped", Accelerator.class, "iqn-ils");
    private static final Option<Double> MAX_CHANGE = Option.real(
                    "max-change", "Maximum change of any value in one iteration")
            .greaterThan(0);

    @Override
    public String name() {
        return "clipped";
    }

    @Override
    public String summary() {
        return "Shortens the long steps of another accelerator";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(INNER, MAX_CHANGE);
    }

    @Override
    public Accelerator create(AcceleratorContext context) {
        return new ClippedAccelerator(
                context.options().get(INNER).get(), context.options().get(MAX_CHANGE));
    }
}
