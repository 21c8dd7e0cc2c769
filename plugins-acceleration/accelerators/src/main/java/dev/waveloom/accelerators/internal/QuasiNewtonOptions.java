package dev.waveloom.accelerators.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.quasinewton.Filter;
import dev.waveloom.quasinewton.IqnIls;
import dev.waveloom.quasinewton.Scaling;
import dev.waveloom.quasinewton.internal.Backend;

/** The options of the quasi-Newton engine. Their defaults are the paper's settings. */
final class QuasiNewtonOptions {
    enum FilterKind {
        QR1,
        QR2,
        NONE,
        QR1_ABSOLUTE
    }

    enum ScalingKind {
        RESIDUAL_SUM,
        NONE
    }

    enum Residual {
        FULL,
        LAST_SAMPLE
    }

    static final Option<Double> INITIAL_RELAXATION = Option.real(
                    "initial-relaxation", "Relaxation factor used while there is no column")
            .greaterThan(0)
            .atMost(1)
            .withDefault(0.5);
    static final Option<FilterKind> FILTER = Option.choice(
                    "filter",
                    "What a column's independent part is measured against: the whole matrix (qr1), the column (qr2) or 1",
                    FilterKind.class)
            .withDefault(FilterKind.QR2);
    static final Option<Double> FILTER_LIMIT = Option.real(
                    "filter-limit", "A column whose independent part is below this fraction is dropped")
            .greaterThan(0)
            .lessThan(1)
            .withDefault(1e-3);
    static final Option<ScalingKind> SCALING = Option.choice(
                    "scaling", "How each field and sample of the residual is weighted", ScalingKind.class)
            .withDefault(ScalingKind.RESIDUAL_SUM);
    static final Option<Integer> REUSE = Option.integer("reuse", "Number of past windows whose columns are reused")
            .atLeast(0)
            .withDefault(0);
    static final Option<Integer> MAX_COLUMNS = Option.integer(
                    "max-columns", "Maximum number of columns; the oldest are dropped first")
            .atLeast(1)
            .withDefault(100);
    static final Option<Boolean> WARM_START = Option.flag(
                    "warm-start", "Even with no reuse, take a window's first step from the last window's columns")
            .withDefault(true);
    static final Option<Integer> MAX_WINDOW_COLUMNS = Option.integer(
                    "max-window-columns", "Maximum number of columns in one window's update of the Jacobian")
            .atLeast(1)
            .optional();
    static final Option<Boolean> RELAX_FIRST = Option.flag(
                    "relax-first", "Begin every window with the initial relaxation, even where there are columns")
            .withDefault(false);
    static final Option<Residual> RESIDUAL = Option.choice(
                    "residual", "The samples of the residual that are minimised", Residual.class)
            .withDefault(Residual.FULL);
    static final Option<Backend> BACKEND = Option.choice(
                    "backend",
                    "Where the columns are stored and multiplied; auto takes the faster, which is java",
                    Backend.class)
            .withDefault(Backend.AUTO);

    private QuasiNewtonOptions() {}

    /** The engine with the options that every member of the family has. */
    private static IqnIls.Builder common(Options options) {
        double limit = options.get(FILTER_LIMIT);
        Filter filter = switch (options.get(FILTER)) {
            case QR1 -> Filter.qr1(limit);
            case QR2 -> Filter.qr2(limit);
            case NONE -> Filter.none();
            case QR1_ABSOLUTE -> column -> column.orthogonalNorm() >= limit;
        };
        return IqnIls.builder()
                .initialRelaxation(options.get(INITIAL_RELAXATION))
                .filter(filter)
                .maxColumns(options.get(MAX_COLUMNS))
                .backend(options.get(BACKEND));
    }

    /** The engine with the options of the paper's methods. */
    static IqnIls.Builder preset(Options options) {
        return common(options)
                .scaling(options.get(SCALING) == ScalingKind.NONE ? Scaling::none : Scaling::residualSum)
                .reuse(options.get(REUSE))
                .warmStart(options.get(WARM_START));
    }

    /** The engine with the options that IQN-ILS and IQN-IMVJ share. */
    static IqnIls.Builder full(Options options) {
        return common(options)
                .scaling(ScalingOptions.scaling(options))
                .fields(options.get(ScalingOptions.FIELDS))
                .relaxFirst(options.get(RELAX_FIRST))
                .lastSampleOnly(options.get(RESIDUAL) == Residual.LAST_SAMPLE);
    }
}
