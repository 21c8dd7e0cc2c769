package dev.waveloom.study.internal.results;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A row's named numbers. Rows share their list of names, since a study may have 100,000 of them. Immutable. */
public final class NamedNumbers {
    private static final Interner<List<String>> NAMES = Interners.newWeakInterner();
    public static final NamedNumbers NONE = of(Map.of());

    private final List<String> names;
    private final double[] values;

    private NamedNumbers(List<String> names, double[] values) {
        this.names = NAMES.intern(names);
        this.values = values;
    }

    public static NamedNumbers of(Map<String, Double> numbers) {
        return new NamedNumbers(
                List.copyOf(numbers.keySet()),
                numbers.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    public List<String> names() {
        return names;
    }

    /** A number, unless it is missing or not finite. */
    public OptionalDouble get(String name) {
        int index = names.indexOf(name);
        return index < 0 || !Double.isFinite(values[index]) ? OptionalDouble.empty() : OptionalDouble.of(values[index]);
    }

    NamedNumbers with(String name, double value) {
        List<String> moreNames = new ArrayList<>(names);
        moreNames.add(name);
        double[] moreValues = Arrays.copyOf(values, values.length + 1);
        moreValues[values.length] = value;
        return new NamedNumbers(moreNames, moreValues);
    }
}
