package dev.waveloom.control.internal.convergence;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Offers {@link MeasuresCriterion}. */
public final class MeasuresCriterionProvider implements ConvergenceCriterionProvider {
    static final Option<List<Map<String, String>>> MEASURES = Option.text(
                    "measures",
                    "Each has a field, and may have a type (relative, absolute, absolute-or-relative or"
                            + " residual-relative), its own tolerance and absolute-tolerance, suffices and strict;"
                            + " by default absolute-or-relative for each measured field")
            .table()
            .list()
            .withDefault(List.of());
    private static final Option<Boolean> TRUST_FIRST_ITERATION = Option.flag(
                    "trust-first-iteration", "Accept a window's first iteration even if no iterated field is measured")
            .withDefault(false);

    @Override
    public String name() {
        return "measures";
    }

    @Override
    public String summary() {
        return "preCICE's convergence measures: all must be met, or one that suffices and every strict one";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MEASURES, TRUST_FIRST_ITERATION);
    }

    @Override
    public ConvergenceCriterion create(Context context) {
        List<Measure> measures = new ArrayList<>();
        for (Map<String, String> table : context.options().get(MEASURES)) {
            try {
                measures.add(Measure.parse(table));
            } catch (IllegalArgumentException e) {
                throw new SetupException(
                        MEASURES,
                        "in measure " + (measures.size() + 1) + ", " + e.getMessage() + "; write one such as { field ="
                                + " \"force\", type = \"relative\", tolerance = 1e-4, suffices = false, strict = true }");
            }
        }
        return new MeasuresCriterion(measures, context.options().get(TRUST_FIRST_ITERATION));
    }
}
