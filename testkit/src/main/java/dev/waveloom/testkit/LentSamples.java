package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.Mesh;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Samples that are lent for one call. Once they have expired, any use fails the test, and their buffers are overwritten. */
class LentSamples implements FieldSamples {
    private final String name;
    private final Mesh mesh;
    private final boolean vector;
    private final double[] times;
    private final double[][] samples;
    private final List<double[]> lent = new ArrayList<>();
    private boolean expired;

    LentSamples(String name, Mesh mesh, boolean vector, double[] times, double[][] samples) {
        this.name = name;
        this.mesh = mesh;
        this.vector = vector;
        this.times = times;
        this.samples = samples;
    }

    /** Fills every buffer that was lent with a stale value, as a run does when it reuses them. */
    final void expire(double staleValue) {
        expired = true;
        lent.forEach(array -> Arrays.fill(array, staleValue));
    }

    final DoubleBuffer lend(double[] values) {
        double[] copy = whileLent(values).clone();
        lent.add(copy);
        return DoubleBuffer.wrap(copy).asReadOnlyBuffer();
    }

    final <T> T whileLent(T value) {
        assertFalse(expired, () -> "the field '" + name + "' is lent for one call, but was kept and used later");
        return value;
    }

    @Override
    public String name() {
        return whileLent(name);
    }

    @Override
    public Mesh mesh() {
        return whileLent(mesh);
    }

    @Override
    public boolean isVector() {
        return whileLent(vector);
    }

    @Override
    public int count() {
        return whileLent(times).length;
    }

    @Override
    public double time(int sample) {
        return whileLent(times)[sample];
    }

    @Override
    public DoubleBuffer values(int sample) {
        return lend(samples[sample]);
    }
}
