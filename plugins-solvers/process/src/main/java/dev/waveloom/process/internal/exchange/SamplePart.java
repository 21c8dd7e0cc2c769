package dev.waveloom.process.internal.exchange;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one rank has written of one output in one step. Its array is kept for later steps. */
final class SamplePart {
    double[] values = new double[0];
    boolean written;
    double @Nullable [] gradient;

    /** The coordinates of each write at points, and its values. */
    final List<double[]> points = new ArrayList<>();

    final List<double[]> pointValues = new ArrayList<>();

    /** The array for so many values, which the caller fills. */
    double[] toFill(int count) {
        if (values.length != count) {
            values = new double[count];
        }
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
