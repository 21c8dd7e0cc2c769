package dev.waveloom.report.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeSet;

/** A field as a writer has kept it. Content that is damaged throws {@link IllegalArgumentException}. */
interface KeptField {
    /** The first time that is kept at or after another. */
    OptionalDouble timeFrom(double time) throws IOException;

    /** The last time that is kept, if there is any. */
    double lastTime() throws IOException;

    /** The field at a time that is kept. */
    FieldFrame read(double time) throws IOException;

    /** All of its times, or if there are too many, some at even distances from the first to the last. */
    default List<Double> times(int max) throws IOException {
        List<Double> all = new ArrayList<>();
        OptionalDouble next = timeFrom(Double.NEGATIVE_INFINITY);
        while (next.isPresent() && all.size() < max) {
            all.add(next.getAsDouble());
            next = timeFrom(Math.nextUp(next.getAsDouble()));
        }
        if (next.isEmpty()) {
            return all;
        }
        double first = all.get(0);
        double last = lastTime();
        TreeSet<Double> chosen = new TreeSet<>(List.of(first, last));
        for (int k = 1; k < max - 1; k++) {
            // A little early, so that round-off does not pass over the time that is meant.
            timeFrom(first + (last - first) * (k - 1e-6) / (max - 1)).ifPresent(chosen::add);
        }
        return List.copyOf(chosen);
    }
}
