package dev.waveloom.control.internal.convergence;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Measurement;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One test of a field's change in an iteration, as preCICE defines it.
 *
 * @param tolerance replaces the field's relative tolerance
 * @param absoluteTolerance replaces the field's absolute tolerance
 * @param suffices whether the window is accepted once this measure and every strict one are met
 * @param strict whether no window is accepted without it, not even one that has run out of iterations
 */
record Measure(
        String field,
        Kind kind,
        Optional<Double> tolerance,
        Optional<Double> absoluteTolerance,
        boolean suffices,
        boolean strict) {
    enum Kind {
        RELATIVE,
        ABSOLUTE,
        ABSOLUTE_OR_RELATIVE,
        RESIDUAL_RELATIVE
    }

    private static final Option<String> FIELD = Option.text("field", "The field to test");
    private static final Option<Kind> TYPE =
            Option.choice("type", "What bounds the change", Kind.class).withDefault(Kind.ABSOLUTE_OR_RELATIVE);
    private static final Option<Double> TOLERANCE =
            Option.real("tolerance", "Relative limit").atLeast(0).atMost(1).optional();
    private static final Option<Double> ABSOLUTE_TOLERANCE =
            Option.real("absolute-tolerance", "Absolute limit").atLeast(0).optional();
    private static final Option<Boolean> SUFFICES =
            Option.flag("suffices", "Whether it accepts a window alone").withDefault(false);
    private static final Option<Boolean> STRICT =
            Option.flag("strict", "Whether no window is accepted without it").withDefault(false);
    private static final List<Option<?>> KEYS = List.of(FIELD, TYPE, TOLERANCE, ABSOLUTE_TOLERANCE, SUFFICES, STRICT);

    /** The share of a field's peak below which a change is round-off. */
    private static final double FLOOR = 1e-13;

    /** The measure of a field for which the case lists none. */
    static Measure of(String field) {
        return parse(Map.of(FIELD.name(), field));
    }

    /**
     * Reads one table of the list, whose values arrive as text.
     *
     * @throws IllegalArgumentException if a key is unknown or missing, or a value does not fit
     */
    static Measure parse(Map<String, String> table) {
        Map<String, Object> typed = new LinkedHashMap<>();
        table.forEach((key, text) -> typed.put(key, key.equals(FIELD.name()) ? text : typed(text)));
        Options options = Options.of(KEYS, typed);
        return new Measure(
                options.get(FIELD),
                options.get(TYPE),
                options.find(TOLERANCE),
                options.find(ABSOLUTE_TOLERANCE),
                options.get(SUFFICES),
                options.get(STRICT));
    }

    private static Object typed(String text) {
        if (text.equals("true") || text.equals("false")) {
            return Boolean.valueOf(text);
        }
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            return text;
        }
    }

    /**
     * The measured sample that is furthest from its limit.
     *
     * @param firstChange the field's largest change in the window's first iteration
     */
    SampleResidual apply(FieldIterate iterate, double firstChange) {
        double relative = tolerance.orElse(iterate.tolerance());
        double absolute = absoluteTolerance.orElse(iterate.absoluteTolerance());
        return IntStream.range(iterate.firstMeasuredSample(), iterate.count())
                .mapToObj(sample -> {
                    double norm = iterate.norm(sample);
                    double limit = switch (kind) {
                        case RELATIVE -> relative * norm;
                        case ABSOLUTE -> absolute;
                        case ABSOLUTE_OR_RELATIVE -> Math.max(absolute, relative * norm);
                        case RESIDUAL_RELATIVE -> relative * firstChange;
                    };
                    Measurement measurement = Measurement.of(iterate, sample, Math.max(limit, FLOOR * iterate.peak()));
                    return new SampleResidual(measurement, iterate.isIterated(), iterate.changeNorm(sample), norm);
                })
                .max(Comparator.comparingDouble(Measure::excess))
                .orElseThrow();
    }

    /** How many times its limit a change is. */
    static double excess(SampleResidual residual) {
        return residual.change() == 0 ? 0 : residual.change() / residual.limit();
    }
}
