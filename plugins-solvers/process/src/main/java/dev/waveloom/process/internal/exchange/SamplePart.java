package dev.waveloom.process.internal.exchange;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one rank has written of one output in one step. Its own array is kept for later steps. */
final class SamplePart {
    PortPartition.Slice values = new PortPartition.Slice(new double[0], 0);
    boolean written;
    double @Nullable [] gradient;

    /** The coordinates of each write at points, and its values. */
    final List<double[]> points = new ArrayList<>();

    final List<double[]> pointValues = new ArrayList<>();

    private double[] own = new double[0];

    /** An array of its own for so many values, which the caller fills. */
    PortPartition.Slice toFill(int count) {
        if (own.length != count) {
            own = new double[count];
        }
        return toFill(new PortPartition.Slice(own, 0));
    }

    /** A place in another's array, which the caller fills. */
    PortPartition.Slice toFill(PortPartition.Slice place) {
        values = place;
        written = true;
        return values;
    }

    boolean isEmpty() {
        return !written && points.isEmpty();
    }

    void clear() {
        written = false;
        gradient = null;
        points.clear();
        pointValues.clear();
    }
}
