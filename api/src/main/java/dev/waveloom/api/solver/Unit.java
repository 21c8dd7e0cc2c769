package dev.waveloom.api.solver;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The unit of a port's values. A field between two ports with units is converted, or refused. Immutable. */
public final class Unit {
    private final String name;
    private final @Nullable Map<String, Integer> exponents;
    private final double factor;
    private final double offset;

    private Unit(String name, @Nullable Map<String, Integer> exponents, double factor, double offset) {
        this.name = name;
        this.exponents = exponents;
        this.factor = factor;
        this.offset = offset;
    }

    /** A unit of which only the name is known. It fits only a unit of the same name. */
    public static Unit named(String name) {
        return new Unit(name, null, 1, 0);
    }

    /**
     * A unit in which a value v stands for factor · v + offset in base units.
     *
     * @param exponents by base unit: kg, m, s, A, K, mol, cd and rad
     */
    public static Unit of(String name, Map<String, Integer> exponents, double factor, double offset) {
        if (factor == 0 || !Double.isFinite(factor + offset)) {
            throw new IllegalArgumentException("unit '" + name + "' needs a finite offset and a factor other than 0");
        }
        Map<String, Integer> used = new HashMap<>(exponents);
        used.values().removeIf(exponent -> exponent == 0);
        return new Unit(name, used, factor, offset);
    }

    /** Its symbol, such as "kN". */
    public String name() {
        return name;
    }

    /** The map from its values to those in another unit, if both are known to measure the same quantity. */
    public Optional<DoubleUnaryOperator> conversionTo(Unit other) {
        if (exponents == null || !exponents.equals(other.exponents)) {
            return name.equals(other.name) ? Optional.of(DoubleUnaryOperator.identity()) : Optional.empty();
        }
        double scale = factor / other.factor;
        double shift = (offset - other.offset) / other.factor;
        return Optional.of(value -> scale * value + shift);
    }

    @Override
    public String toString() {
        return name;
    }
}
