package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.parallel.internal.Segments;
import java.nio.DoubleBuffer;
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

    private final int size;
    private final List<Sample> samples = new ArrayList<>();
    private double[] times = new double[4];
    private int count;

    /** Another's array in which appended samples are stored, each at its block, as far as there are blocks. */
    private double[] storage = {};

    private List<Layout.Block> blocks = List.of();

    /** An empty buffer for samples of so many values. */
    public SampleBuffer(int size) {
        this.size = size;
    }

    /** The number of values in a sample. */
    public int size() {
        return size;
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

    /** A sample as a plugin may see it, with no copy. */
    public synchronized DoubleBuffer readOnly(int index) {
        Sample sample = samples.get(index);
        DoubleBuffer values = sample.viewed == null
                ? DoubleBuffer.wrap(sample.buffer)
                : DoubleBuffer.wrap(sample.viewed, sample.offset, size).slice();
        return values.asReadOnlyBuffer();
    }

    /** Has the samples that are appended from now on stored in a vector, which nobody else may change meanwhile. */
    public void storeIn(double[] vector, List<Layout.Block> places) {
        storage = vector;
        blocks = places;
    }

    /** Becomes a view of one field's part of a vector. */
    public void view(Layout.Field part, double[] vector, TimeWindow window) {
        clear();
        for (Layout.Block block : part.blocks()) {
            view(window.time(block.fraction()), vector, block.offset());
        }
    }

    public void clear() {
        count = 0;
    }

    /** Adds a sample, and returns its buffer for the caller to fill. */
    double[] append(double time) {
        add(time).viewed = null;
        return last();
    }

    /** Adds a copy of an array, and returns its norm. */
    double append(double time, double[] source) {
        if (count >= blocks.size()) {
            return Norms.ofCopied(source, append(time), 0);
        }
        int offset = blocks.get(count).offset();
        view(time, storage, offset);
        return Norms.ofCopied(source, storage, offset);
    }

    /** Adds a view of a stretch of an array, which must not change while the sample is in use. */
    void view(double time, double[] source, int offset) {
        Sample sample = add(time);
        sample.viewed = source;
        sample.offset = offset;
    }

    /** Drops the samples after a time. */
    void keepUntil(double time) {
        while (count > 0 && times[count - 1] > time) {
            count--;
        }
    }

    /** Drops the oldest samples, down to so many. */
    void keepLast(int kept) {
        while (count > kept) {
            samples.add(samples.remove(0));
            System.arraycopy(times, 1, times, 0, --count);
        }
    }

    public boolean hasTimesOf(SampleBuffer other, double slack) {
        for (int k = 0; k < count && count == other.count; k++) {
            if (Math.abs(times[k] - other.times[k]) > slack) {
                return false;
            }
        }
        return count == other.count;
    }

    private void copy(double[] source, int sourceOffset, double[] target, int targetOffset) {
        Segments.copy(source, sourceOffset, target, targetOffset, size);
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
