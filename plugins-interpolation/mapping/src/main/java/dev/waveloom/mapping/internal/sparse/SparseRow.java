package dev.waveloom.mapping.internal.sparse;

import java.util.LinkedHashMap;
import java.util.Map;

/** A row of a matrix under assembly. Weights for the same column add up. */
final class SparseRow {
    private final Map<Integer, Double> weights = new LinkedHashMap<>(128);

    void add(int column, double weight) {
        if (weight != 0) {
            weights.merge(column, weight, Double::sum);
        }
    }

    int size() {
        return weights.size();
    }

    void forEach(WeightConsumer consumer) {
        weights.forEach(consumer::accept);
    }

    void clear() {
        weights.clear();
    }
}
