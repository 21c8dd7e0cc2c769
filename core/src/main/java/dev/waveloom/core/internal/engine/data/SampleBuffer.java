package dev.waveloom.core.internal.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Samples of a field at increasing times, in buffers that are allocated as needed and then reused. */
public final class SampleBuffer {
    /** Its values are in its buffer; or, while it is a view, in a stretch of another's array. */
    private static final class Sample {
        double[] buffer = {};
        double @Nullable [] viewed;
        int offset;
    }

    private static final int STRIP = 1024;

    private final int size;
    private final List<Sample> samples = new ArrayList<>();
    private double[] times = new double[4];
    private int count;

    SampleBuffer(int size) {
        this.size = size;
    }

    public int count() {
        return count;
    }

    public double time(int index) {
        return times[index];
    }

    /** A sample as an array of its own, for which a view is copied once. Parallel readers may ask at the same time. */
    public synchronized double[] values(int index) {
        Sample sample = samples.get(index);
        if (sample.buffer.length != size) {
            sample.buffer = new double[size];
        }
        if (sample.viewed != null) {
            copy(sample.viewed, sample.offset, sample.buffer, 0);
            sample.viewed = null;
        }
        return sample.buffer;
    }

    public double[] last() {
        return values(count - 1);
    }

    /** Copies a sample into a stretch of an array, unless it is a view of just that stretch. */
    public synchronized void read(int index, double[] target, int offset) {
        Sample sample = samples.get(index);
        if (sample.viewed == null) {
            copy(sample.buffer, 0, target, offset);
        } else if (sample.viewed != target || sample.offset != offset) {
            copy(sample.viewed, sample.offset, target, offset);
        }
    }

    void clear() {
        count = 0;
    }

    /** Adds a sample, and returns its buffer for the caller to fill. */
    double[] append(double time) {
        add(time).viewed = null;
        return last();
    }

    /** Adds a copy of an array. */
    void append(double time, double[] source) {
        copy(source, 0, append(time), 0);
    }

    /** Adds a copy that lies in a stretch of another's array. */
    void append(double time, double[] source, double[] home, int offset) {
        copy(source, 0, home, offset);
        view(time, home, offset);
    }

    /** Adds a view of a stretch of an array, which must not change while the sample is in use. */
    void view(double time, double[] source, int offset) {
        Sample sample = add(time);
        sample.viewed = source;
        sample.offset = offset;
    }

    /** Drops the oldest samples, down to so many. */
    void keepLast(int most) {
        while (count > most) {
            samples.add(samples.remove(0));
            System.arraycopy(times, 1, times, 0, --count);
        }
    }

    boolean hasTimesOf(SampleBuffer other, double slack) {
        for (int k = 0; k < count && count == other.count; k++) {
            if (Math.abs(times[k] - other.times[k]) > slack) {
                return false;
            }
        }
        return count == other.count;
    }

    /** In strips, whose loop gets this method compiled early: the interpreter copies one value at a time. */
    private void copy(double[] source, int sourceOffset, double[] target, int targetOffset) {
        for (int from = 0; from < size; from += STRIP) {
            System.arraycopy(source, sourceOffset + from, target, targetOffset + from, Math.min(STRIP, size - from));
        }
    }

    private Sample add(double time) {
        if (count == samples.size()) {
            samples.add(new Sample());
        }
        if (count == times.length) {
            times = Arrays.copyOf(times, 2 * count);
        }
        times[count] = time;
        return samples.get(count++);
    }
}
