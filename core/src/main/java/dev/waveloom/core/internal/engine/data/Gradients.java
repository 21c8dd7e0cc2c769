package dev.waveloom.core.internal.engine.data;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The gradients of a field's samples, for a mapping that uses them. They are neither accelerated nor measured. */
final class Gradients {
    private double[] start;
    private final NavigableMap<Double, double[]> written = new TreeMap<>();

    /** Those of the pass before, which go with x. The writer may be at work while a reader maps that. */
    private NavigableMap<Double, double[]> previous = new TreeMap<>();

    Gradients(int size) {
        this.start = new double[size];
    }

    double[] start() {
        return start;
    }

    void setStart(double[] gradient) {
        start = gradient.clone();
    }

    void beginPass(double time) {
        written.tailMap(time, false).clear();
    }

    void put(double time, double[] gradient) {
        written.put(time, gradient.clone());
    }

    void keepForGuess() {
        previous = new TreeMap<>(written);
    }

    double[] ofOutput(double time) {
        return written.getOrDefault(time, new double[start.length]);
    }

    double[] ofGuess(double time) {
        Map.Entry<Double, double[]> next = previous.ceilingEntry(time);
        return next == null ? start : next.getValue();
    }

    void accept(double end) {
        start = ofOutput(end);
        written.clear();
        previous.clear();
    }
}
