package dev.waveloom.kernels.internal;

import static dev.waveloom.kernels.internal.SampleBenchmarks.ROWS;
import static dev.waveloom.kernels.internal.SampleBenchmarks.VECTORS;

import dev.waveloom.nd4j.internal.Nd4jKernel;
import dev.waveloom.quasinewton.internal.Kernel;
import dev.waveloom.quasinewton.internal.TallMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The kernels of the quasi-Newton methods, on each back end. */
@State(Scope.Benchmark)
public class TallMatrixBenchmarks {
    @Param({"java", "nd4j"})
    public String backend = "";

    private final double[] tall = SampleBenchmarks.random(-1);
    private final double[] small = new double[VECTORS];
    private TallMatrix matrix = Kernel.java().matrix(ROWS);

    @Setup
    public void fill() {
        if (backend.equals("nd4j")) {
            matrix = new Nd4jKernel().matrix(ROWS);
        }
        for (int j = 0; j < VECTORS; j++) {
            matrix.write(matrix.addColumn(), SampleBenchmarks.random(j), 0, ROWS);
            small[j] = 1;
        }
    }

    /** Aᵀv. */
    @Benchmark
    @OperationsPerInvocation((VECTORS + 1) * ROWS)
    public double[] dots() {
        matrix.addDots(tall, small, 0, ROWS);
        return small;
    }

    /** y += Ac. */
    @Benchmark
    @OperationsPerInvocation((VECTORS + 2) * ROWS)
    public double[] product() {
        matrix.addProduct(small, tall, 0, ROWS);
        return tall;
    }
}
