package dev.waveloom.kernels.internal;

import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.testkit.TestContext;
import dev.waveloom.time.internal.SplineProvider;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The kernels that work on a field's samples. */
@State(Scope.Benchmark)
public class SampleBenchmarks {
    static final int ROWS = 1_000_000;
    static final int VECTORS = 32;

    /** A cubic has four coefficient vectors at any time, and every fourth piece has none of those before. */
    private static final int ACTIVE_COEFFICIENTS = 4;

    private final double[][] vectors = new double[VECTORS][];
    private final long[][] words = new long[VECTORS][];
    private final double[] values = new double[ROWS];
    private final Samples samples;
    private final Interpolator cubic;
    private final PiecewisePolynomial spline;

    public SampleBenchmarks() {
        Arrays.setAll(vectors, SampleBenchmarks::random);
        Arrays.setAll(words, j -> new Random(j).longs(ROWS).toArray());
        samples = Samples.of(IntStream.range(0, VECTORS).asDoubleStream().toArray(), vectors);
        SplineProvider provider = new SplineProvider.Cubic();
        cubic = provider.create(TestContext.of(provider));
        spline = cubic.interpolate(samples);
    }

    static double[] random(int seed) {
        return new Random(seed).doubles(ROWS).toArray();
    }

    /** Sums whole numbers, which the JIT may reorder, from four arrays at once, which keeps the most loads in flight. */
    @Benchmark
    @OperationsPerInvocation(VECTORS * ROWS)
    public long plainRead() {
        long sum = 0;
        for (int j = 0; j < VECTORS; j += 4) {
            sum += sum(words[j], words[j + 1], words[j + 2], words[j + 3]);
        }
        return sum;
    }

    @Benchmark
    @OperationsPerInvocation(VECTORS * ROWS)
    public double norm() {
        return Arrays.stream(vectors).mapToDouble(Norms::of).sum();
    }

    /** Reads each sample, and writes a coefficient for each but the two ends. */
    @Benchmark
    @OperationsPerInvocation((2 * VECTORS - 2) * ROWS)
    public PiecewisePolynomial splineFit() {
        return cubic.interpolate(samples);
    }

    @Benchmark
    @OperationsPerInvocation(VECTORS / ACTIVE_COEFFICIENTS * (ACTIVE_COEFFICIENTS + 1) * ROWS)
    public double[] splineValue() {
        for (int k = 0; k < VECTORS; k += ACTIVE_COEFFICIENTS) {
            spline.evaluate(k + 1.5, values);
        }
        return values;
    }

    private static long sum(long[] a, long[] b, long[] c, long[] d) {
        long sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] + b[i] + c[i] + d[i];
        }
        return sum;
    }
}
