package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.mapping.LinearOperator;
import java.util.Arrays;
import java.util.List;

/** A matrix that is a sum of dense blocks, so that a map is one pass over its weights with no system to solve. */
final class BlockOperator implements LinearOperator {
    private final List<DenseBlock> blocks;
    private final int widest;

    BlockOperator(List<DenseBlock> blocks) {
        this.blocks = blocks;
        this.widest =
                blocks.stream().mapToInt(block -> block.sources().length).max().orElse(0);
    }

    @Override
    public void apply(double[] source, double[] target, int components) {
        Arrays.fill(target, 0);
        double[] local = new double[widest];
        for (DenseBlock block : blocks) {
            int[] sources = block.sources();
            int[] targets = block.targets();
            for (int component = 0; component < components; component++) {
                for (int j = 0; j < sources.length; j++) {
                    local[j] = source[sources[j] * components + component];
                }
                for (int i = 0; i < targets.length; i++) {
                    target[targets[i] * components + component] +=
                            dot(block.weights(), i * sources.length, local, sources.length);
                }
            }
        }
    }

    @Override
    public void applyTransposed(double[] target, double[] source, int components) {
        Arrays.fill(source, 0);
        double[] local = new double[widest];
        for (DenseBlock block : blocks) {
            int[] sources = block.sources();
            int[] targets = block.targets();
            for (int component = 0; component < components; component++) {
                Arrays.fill(local, 0);
                for (int i = 0; i < targets.length; i++) {
                    double value = target[targets[i] * components + component];
                    add(value, block.weights(), i * sources.length, local, sources.length);
                }
                for (int j = 0; j < sources.length; j++) {
                    source[sources[j] * components + component] += local[j];
                }
            }
        }
    }

    /** For each of so many targets, a bound on the growth of errors in the sources. */
    double[] amplifications(int targetCount) {
        double[] amplifications = new double[targetCount];
        for (DenseBlock block : blocks) {
            for (int i = 0; i < block.targets().length; i++) {
                amplifications[block.targets()[i]] += block.amplification(i);
            }
        }
        return amplifications;
    }

    /** Four partial sums, so that no addition waits for the one before. */
    private static double dot(double[] weights, int offset, double[] values, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = 0;
        for (; j < length - 3; j += 4) {
            a += weights[offset + j] * values[j];
            b += weights[offset + j + 1] * values[j + 1];
            c += weights[offset + j + 2] * values[j + 2];
            d += weights[offset + j + 3] * values[j + 3];
        }
        for (; j < length; j++) {
            a += weights[offset + j] * values[j];
        }
        return (a + b) + (c + d);
    }

    private static void add(double factor, double[] weights, int offset, double[] sums, int length) {
        for (int j = 0; j < length; j++) {
            sums[j] += factor * weights[offset + j];
        }
    }
}
