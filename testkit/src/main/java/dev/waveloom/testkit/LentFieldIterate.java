package dev.waveloom.testkit;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.FieldIterate;
import java.nio.DoubleBuffer;
import java.util.stream.IntStream;

/** One field after one iteration of a {@link ConvergenceDriver}. */
final class LentFieldIterate extends LentSamples implements FieldIterate {
    /** What a case says of a field. */
    record Settings(boolean iterated, boolean measured, boolean windowEndOnly, double tolerance, double absolute) {}

    private final Settings settings;
    private final double[] start;
    private final double[][] samples;
    private final double[][] old;
    private final double peak;

    /** {@code old} is the guess of an iterated field, and the previous output of any other. */
    LentFieldIterate(
            Layout window, Layout.Field field, Settings settings, double[][] samples, double[][] old, double peak) {
        super(field.name(), meshOf(field), field.components() > 1, timesOf(window, field), samples);
        this.settings = settings;
        this.start = field.startValue();
        this.samples = samples;
        this.old = old;
        this.peak = peak;
    }

    /** The field's mesh, or else evenly spaced vertices on a line. */
    static Mesh meshOf(Layout.Field field) {
        return field.mesh()
                .orElseGet(() -> Mesh.of(
                        field.name(),
                        1,
                        IntStream.range(0, field.startValue().length)
                                .asDoubleStream()
                                .toArray()));
    }

    private static double[] timesOf(Layout window, Layout.Field field) {
        return field.blocks().stream()
                .mapToDouble(block -> window.start() + block.fraction() * window.windowSize())
                .toArray();
    }

    @Override
    public boolean isIterated() {
        return whileLent(settings).iterated();
    }

    @Override
    public boolean hasGuess() {
        return isIterated();
    }

    @Override
    public DoubleBuffer guess(int sample) {
        return hasGuess() ? lend(old[sample]) : values(sample);
    }

    @Override
    public DoubleBuffer startValue() {
        return lend(start);
    }

    @Override
    public boolean isMeasured() {
        return whileLent(settings).measured();
    }

    @Override
    public int firstMeasuredSample() {
        return whileLent(settings).windowEndOnly() ? count() - 1 : 0;
    }

    @Override
    public double tolerance() {
        return isMeasured() ? settings.tolerance() : 0;
    }

    @Override
    public double absoluteTolerance() {
        return isMeasured() ? settings.absolute() : 0;
    }

    @Override
    public double norm(int sample) {
        return Vectors.norm(whileLent(samples)[sample], 0, start.length);
    }

    @Override
    public double changeNorm(int sample) {
        return Vectors.norm(Vectors.minus(whileLent(samples)[sample], old[sample]), 0, start.length);
    }

    @Override
    public double peak() {
        return whileLent(peak);
    }
}
