package dev.waveloom.fmu.internal.binding;

import dev.waveloom.fmu.internal.description.Variable;
import dev.waveloom.fmu.internal.description.VariableType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Some of a list of variables, whose values lie one after another in an array. They pass with one call for each type. */
public final class VariableGroup {
    /** The variables of one type, and the places of their values. */
    private static final class Batch {
        int[] references = {};
        int[] places = {};
    }

    private final Map<VariableType, Batch> batches = new EnumMap<>(VariableType.class);

    /** The variables that pass a test. The places of the others are left alone. */
    public VariableGroup(List<Variable> variables, Predicate<Variable> test) {
        int[] offsets = new int[variables.size() + 1];
        IntStream.range(0, variables.size())
                .forEach(k -> offsets[k + 1] = offsets[k] + variables.get(k).size());
        IntStream.range(0, variables.size())
                .filter(k -> test.test(variables.get(k)))
                .boxed()
                .collect(Collectors.groupingBy(k -> variables.get(k).type()))
                .forEach((type, members) -> {
                    Batch batch = new Batch();
                    batch.references = members.stream()
                            .mapToInt(k -> variables.get(k).reference())
                            .toArray();
                    batch.places = members.stream()
                            .flatMapToInt(k -> IntStream.range(offsets[k], offsets[k + 1]))
                            .toArray();
                    batches.put(type, batch);
                });
    }

    public void get(Instance instance, double[] values) {
        batches.forEach((type, batch) -> {
            byte[] bytes = bytes(batch);
            instance.transfer("Get", type, batch.references, bytes, batch.places.length);
            ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
            for (int place : batch.places) {
                values[place] = type.nearest(instance.passedAs(type).read(buffer));
            }
        });
    }

    public void set(Instance instance, double[] values) {
        batches.forEach((type, batch) -> {
            byte[] bytes = bytes(batch);
            ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
            for (int place : batch.places) {
                instance.passedAs(type).write(buffer, type.nearest(values[place]));
            }
            instance.transfer("Set", type, batch.references, bytes, batch.places.length);
        });
    }

    /** Sets the slopes of a group of reals. */
    public void setSlopes(Instance instance, double[] slopes) {
        batches.values()
                .forEach(batch -> instance.setSlopes(
                        batch.references,
                        Arrays.stream(batch.places)
                                .mapToDouble(place -> slopes[place])
                                .toArray()));
    }

    /** Whether two arrays would give one of its variables values that differ by more than round-off. */
    public boolean differ(double[] a, double[] b) {
        return batches.entrySet().stream()
                .anyMatch(entry -> Arrays.stream(entry.getValue().places)
                        .anyMatch(place -> Math.abs(entry.getKey().nearest(a[place])
                                        - entry.getKey().nearest(b[place]))
                                > 1e-13 * Math.abs(a[place])));
    }

    private static byte[] bytes(Batch batch) {
        return new byte[Double.BYTES * Math.max(1, batch.places.length)];
    }
}
