package dev.waveloom.accelerators.internal.ibqn;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import java.util.List;
import java.util.Set;

/** Offers {@link IbqnLs} as {@code ibqn-ls}. */
public final class IbqnLsProvider implements AcceleratorProvider {
    private static final Option<Double> INITIAL_RELAXATION = Option.real(
                    "initial-relaxation", "Relaxation factor used while there is no column")
            .greaterThan(0)
            .atMost(1)
            .withDefault(0.5);
    private static final Option<Double> FILTER_LIMIT = Option.real(
                    "filter-limit", "A column whose independent part is below this fraction is dropped")
            .greaterThan(0)
            .lessThan(1)
            .withDefault(1e-3);
    private static final Option<Integer> REUSE = Option.integer(
                    "reuse", "Number of past windows whose columns are reused")
            .atLeast(0)
            .withDefault(0);
    private static final Option<Integer> MAX_COLUMNS = Option.integer(
                    "max-columns", "Maximum number of columns of each model; the oldest are dropped first")
            .atLeast(1)
            .withDefault(100);

    @Override
    public String name() {
        return "ibqn-ls";
    }

    @Override
    public String summary() {
        return "Interface block quasi-Newton, with a least-squares model of each of two solvers";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(INITIAL_RELAXATION, FILTER_LIMIT, REUSE, MAX_COLUMNS);
    }

    @Override
    public Accelerator create(AcceleratorContext context) {
        requireTwoBlocks(context.intermediateFields().keySet());
        Options options = context.options();
        return new IbqnLs(
                options.get(INITIAL_RELAXATION),
                () -> new SecantModel(options.get(FILTER_LIMIT), options.get(MAX_COLUMNS), options.get(REUSE)));
    }

    private static void requireTwoBlocks(Set<String> writers) {
        if (writers.isEmpty()) {
            throw new SetupException("ibqn-ls corrects the fields that one solver passes to the next within an"
                    + " iteration, but this case has none; set coupling.scheme = \"serial-implicit\", or use iqn-ils");
        }
        if (writers.size() > 1) {
            throw new SetupException("ibqn-ls needs exactly one solver that passes fields to later ones within an"
                    + " iteration, but '" + String.join("' and '", writers) + "' do; put the solver that is coupled to"
                    + " all others first in coupling.order, or use iqn-ils");
        }
    }
}
