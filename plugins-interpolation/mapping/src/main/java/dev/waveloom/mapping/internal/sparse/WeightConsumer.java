package dev.waveloom.mapping.internal.sparse;

/** Takes the weights of some vertices, one by one. A vertex may come more than once, and its weights then add up. */
public interface WeightConsumer {
    void accept(int vertex, double weight);

    /** Passes each weight on to this consumer, times a factor. */
    default WeightConsumer times(double factor) {
        return (vertex, weight) -> accept(vertex, factor * weight);
    }
}
