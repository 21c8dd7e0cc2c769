package org.example.reuse;

import dev.waveloom.api.Option;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.quasinewton.Filter;
import dev.waveloom.quasinewton.IqnIls;
import java.util.List;

/** IQN-ILS from the bundled library, with a new filter: the older a column, the more it must add to the newer ones. */
public final class AgeFilterProvider implements AcceleratorProvider {
    private static final Option<Double> LIMIT = Option.real(
                    "limit", "Minimum orthogonal fraction of a column, per newer column")
            .greaterThan(0)
            .lessThan(1)
            .withDefault(1e-3);
    private static final Option<Integer> REUSE = Option.integer(
                    "reuse", "Number of past windows whose columns are reused")
            .atLeast(0)
            .withDefault(8);

    @Override
    public String name() {
        return "age-filter";
    }

    @Override
    public String summary() {
        return "IQN-ILS with a filter that is stricter on older columns";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LIMIT, REUSE);
    }

    @Override
    public Accelerator create(AcceleratorContext context) {
        double limit = context.options().get(LIMIT);
        Filter filter = column -> column.orthogonalNorm() >= limit * column.position() * column.norm();
        return IqnIls.builder()
                .filter(filter)
                .reuse(context.options().get(REUSE))
                .build(context);
    }
}
