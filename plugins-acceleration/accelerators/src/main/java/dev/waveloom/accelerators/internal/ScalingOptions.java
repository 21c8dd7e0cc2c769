package dev.waveloom.accelerators.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.quasinewton.Scaling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The options that say which fields of the residual count, and with what weights. */
final class ScalingOptions {
    enum Kind {
        RESIDUAL_SUM,
        NONE,
        CONSTANT,
        VALUE,
        RESIDUAL,
        FIELD_RESIDUAL_SUM
    }

    static final Option<Kind> SCALING = Option.choice(
                    "scaling",
                    "How the residual is weighted: each sample by its summed share (residual-sum), or each field by"
                            + " scaling-factors, its value, its residual or its summed share",
                    Kind.class)
            .withDefault(Kind.RESIDUAL_SUM);
    static final Option<Map<String, Double>> FACTORS = Option.real(
                    "scaling-factors", "For constant scaling: each field's typical size, by name; else 1")
            .greaterThan(0)
            .table()
            .withDefault(Map.of());
    static final Option<Integer> FREEZE_AFTER = Option.integer(
                    "freeze-after", "Number of windows after which the weights of whole fields stay as they are")
            .atLeast(1)
            .optional();
    static final Option<Boolean> UPDATE_ON_THRESHOLD = Option.flag(
                    "update-on-threshold",
                    "For field-residual-sum: after the first window, keep the weights until one is off tenfold")
            .withDefault(false);
    static final Option<List<String>> FIELDS = Option.text(
                    "fields", "The iterated fields whose residual is minimised; all by default. All are updated")
            .list()
            .withDefault(List.of());

    private ScalingOptions() {}

    /** The weights that the options ask for. An option that would have no effect is refused. */
    static Supplier<Scaling> scaling(Options options) {
        Kind kind = options.get(SCALING);
        Map<String, Double> factors = options.get(FACTORS);
        Optional<Integer> freezeAfter = options.find(FREEZE_AFTER);
        boolean onThreshold = options.get(UPDATE_ON_THRESHOLD);
        if (!factors.isEmpty() && kind != Kind.CONSTANT) {
            throw new SetupException(FACTORS, "needs scaling = \"constant\"; set that, or remove this key");
        }
        if (onThreshold && kind != Kind.FIELD_RESIDUAL_SUM) {
            throw new SetupException(
                    UPDATE_ON_THRESHOLD, "needs scaling = \"field-residual-sum\"; set that, or remove this key");
        }
        if (freezeAfter.isPresent() && (kind == Kind.RESIDUAL_SUM || kind == Kind.NONE || kind == Kind.CONSTANT)) {
            throw new SetupException(
                    FREEZE_AFTER,
                    "needs the scaling value, residual or field-residual-sum; set one, or remove this key");
        }
        return switch (kind) {
            case RESIDUAL_SUM -> Scaling::residualSum;
            case NONE -> Scaling::none;
            default -> () -> new FieldScaling(kind, factors, freezeAfter.orElse(Integer.MAX_VALUE), onThreshold);
        };
    }
}
