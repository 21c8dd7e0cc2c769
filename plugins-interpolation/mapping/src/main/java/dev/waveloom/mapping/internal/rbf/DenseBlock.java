package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.search.internal.PointCloud;

/** A dense part of a mapping's matrix: the weights of some sources in some targets, target after target. */
record DenseBlock(int[] sources, int[] targets, double[] weights) {
    /** An interpolant's values at some targets. */
    static DenseBlock of(RbfInterpolant interpolant, PointCloud cloud, int[] targets) {
        double[][] bySource = interpolant.weights(cloud, targets);
        double[] weights = new double[bySource.length * targets.length];
        for (int j = 0; j < bySource.length; j++) {
            for (int i = 0; i < targets.length; i++) {
                weights[i * bySource.length + j] = bySource[j][i];
            }
        }
        return new DenseBlock(interpolant.sources(), targets, weights);
    }

    /** Multiplies each target's weights by its share. */
    void scale(double[] shares) {
        for (int i = 0; i < targets.length; i++) {
            for (int entry = i * sources.length; entry < (i + 1) * sources.length; entry++) {
                weights[entry] *= shares[i];
            }
        }
    }

    /** Σ |w| for its i-th target: the most by which errors in the sources can grow there. */
    double amplification(int i) {
        double sum = 0;
        for (int entry = i * sources.length; entry < (i + 1) * sources.length; entry++) {
            sum += Math.abs(weights[entry]);
        }
        return sum;
    }

    double maxAmplification() {
        double largest = 0;
        for (int i = 0; i < targets.length; i++) {
            largest = Math.max(largest, amplification(i));
        }
        return largest;
    }
}
