package dev.waveloom.accelerators.internal.auto.local;

import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Consecutive patches, whose values fit into the cache together, with their fits. */
final class PatchGroup {
    /** Room for one group's values, each row in the order of the patches' vertices. */
    static final class Workspace {
        final double[][] features;
        final double[][] channels;
        final double[][] factor;
        final double[] row;

        Workspace(int q, int n, int vertices, int patches) {
            features = new double[q][vertices];
            channels = new double[n][vertices];
            factor = new double[NormalEquations.lower(q, 0) + 1][patches];
            row = new double[vertices];
        }
    }

    private final Channels table;
    private final @Nullable Laplacian laplacian;
    private final int[] vertices;
    private final int first;
    private final int size;

    /** Where each patch begins within the group, and where the last ends. */
    private final int[] starts;

    private final NormalEquations equations;

    PatchGroup(Channels table, @Nullable Laplacian laplacian, Patches patches, int from, int to) {
        this.table = table;
        this.laplacian = laplacian;
        vertices = patches.vertices();
        first = patches.start(from);
        size = patches.start(to) - first;
        starts = IntStream.rangeClosed(from, to)
                .map(patch -> patches.start(patch) - patches.start(from))
                .toArray();
        equations = new NormalEquations((laplacian == null ? 1 : 2) * table.count(), table.count(), to - from);
    }

    NormalEquations equations() {
        return equations;
    }

    int size() {
        return size;
    }

    /** Reads the features of v: each channel times its scale, and then the Laplacian of each. */
    void readFeatures(double[] v, double[] scales, Workspace work) {
        for (int c = 0; c < scales.length; c++) {
            gather(v, c, scales[c], work.features[c]);
            if (laplacian != null) {
                gatherLaplacian(laplacian, v, c, scales[c], work.features[scales.length + c]);
            }
        }
    }

    /** Reads the channels of w, and returns ‖w + Tᵀf‖². */
    double miss(double[] w, double[] scales, Workspace work) {
        double miss = 0;
        for (int c = 0; c < scales.length; c++) {
            gather(w, c, -scales[c], work.channels[c]);
            System.arraycopy(work.channels[c], 0, work.row, 0, size);
            subtractPrediction(c, work);
            miss += Vectors.dot(work.row, work.row, 0, size);
        }
        return miss;
    }

    /** Fades the sums, and adds the features and the channels that were read. */
    void learn(double fading, Workspace work) {
        for (int a = 0; a < work.features.length; a++) {
            for (int b = 0; b <= a; b++) {
                accumulate(work.features[a], work.features[b], fading, equations.gram(a, b));
            }
            for (int c = 0; c < work.channels.length; c++) {
                accumulate(work.features[a], work.channels[c], fading, equations.cross(a, c));
            }
        }
    }

    /** Writes Tᵀf into the group's places in a vector, undoing the scales. */
    void write(double[] result, double[] scales, Workspace work) {
        for (int c = 0; c < scales.length; c++) {
            Arrays.fill(work.row, 0, size, 0);
            subtractPrediction(c, work);
            scatter(work.row, c, -1 / scales[c], result);
        }
    }

    private void subtractPrediction(int channel, Workspace work) {
        for (int a = 0; a < work.features.length; a++) {
            double[] entries = equations.matrix(a, channel);
            if (entries.length == size) {
                NormalEquations.subtractProducts(entries, work.features[a], work.row, size);
            } else {
                for (int p = 0; p < entries.length; p++) {
                    Vectors.add(-entries[p], work.features[a], work.row, starts[p], starts[p + 1]);
                }
            }
        }
    }

    private void accumulate(double[] a, double[] b, double fading, double[] sums) {
        if (sums.length == size) {
            for (int i = 0; i < size; i++) {
                sums[i] = fading * sums[i] + a[i] * b[i];
            }
        } else {
            for (int p = 0; p < sums.length; p++) {
                sums[p] = fading * sums[p] + Vectors.dot(a, b, starts[p], starts[p + 1]);
            }
        }
    }

    private void gather(double[] source, int channel, double scale, double[] row) {
        int offset = table.offset(channel);
        int stride = table.stride(channel);
        for (int i = 0; i < size; i++) {
            row[i] = scale * source[offset + stride * vertices[first + i]];
        }
    }

    private void gatherLaplacian(Laplacian stencil, double[] source, int channel, double scale, double[] row) {
        int offset = table.offset(channel);
        int stride = table.stride(channel);
        for (int i = 0; i < size; i++) {
            row[i] = scale * stencil.at(vertices[first + i], source, offset, stride);
        }
    }

    private void scatter(double[] row, int channel, double scale, double[] target) {
        int offset = table.offset(channel);
        int stride = table.stride(channel);
        for (int i = 0; i < size; i++) {
            target[offset + stride * vertices[first + i]] = scale * row[i];
        }
    }
}
