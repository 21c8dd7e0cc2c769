package dev.waveloom.accelerators.internal.auto.local;

import dev.waveloom.parallel.internal.Segments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * A matrix T for each patch of one mesh, fitted to pairs (v, w) so that wᵢ ≈ −Tᵀfᵢ at its vertices i, where fᵢ are the
 * features of v. Each T is drawn towards the matrix that fits the whole mesh, and that towards βI.
 */
final class MatrixField {
    /** The weight of a pair against the one after it. */
    private static final double FADING = 0.9;

    private static final double SHARED_RIDGE = 1e-2;
    private static final int VERTICES_IN_GROUP = 512;
    private static final int PATCHES_IN_GROUP = 32;
    private static final int GROUPS_IN_SEGMENT = 2;

    private interface Pass {
        void run(PatchGroup group, PatchGroup.Workspace work, double[] sums);
    }

    private final Channels table;
    private final Ansatz ansatz;
    private final List<PatchGroup> groups = new ArrayList<>();
    private final int patchCount;
    private final int perGroup;
    private final Queue<PatchGroup.Workspace> workspaces = new ConcurrentLinkedQueue<>();

    /** The sum of all patches' equations. */
    private final NormalEquations shared;

    /** The factor of each channel that the sums are in. */
    private double[] scales;

    /** The β for which the matrices are solved, if they are. */
    private double solvedFor = Double.NaN;

    MatrixField(Channels table, Ansatz ansatz) {
        this.table = table;
        this.ansatz = ansatz;
        scales = new double[table.count()];
        Patches patches = ansatz.isPerVertex() ? Patches.single(table.vertices()) : table.patches();
        Laplacian laplacian = ansatz.hasNeighbours() ? table.laplacian() : null;
        patchCount = patches.count();
        perGroup = Math.min(patchCount, ansatz.isPerVertex() ? VERTICES_IN_GROUP : PATCHES_IN_GROUP);
        for (int from = 0; from < patchCount; from += perGroup) {
            groups.add(new PatchGroup(table, laplacian, patches, from, Math.min(patchCount, from + perGroup)));
        }
        shared = new NormalEquations(ansatz.features(table), table.count(), 1);
    }

    /**
     * Predicts a pair, and then learns it.
     *
     * @param weights the factor of each field, which brings v to a length of one
     * @return the square of the prediction's error, so weighted
     */
    double learn(double[] v, double[] w, double[] weights, double beta) {
        double[] weighted = new double[table.count()];
        Arrays.setAll(weighted, c -> weights[table.field(c)]);
        adopt(weighted);
        solve(beta);
        double[] totals = sweep(shared.sums().length + 1, (group, work, sums) -> {
            group.readFeatures(v, weighted, work);
            sums[sums.length - 1] += group.miss(w, weighted, work);
            group.learn(FADING, work);
            double[][] entries = group.equations().sums();
            for (int e = 0; e < entries.length; e++) {
                sums[e] += total(entries[e]);
            }
        });
        for (int e = 0; e < totals.length - 1; e++) {
            shared.sums()[e][0] = totals[e];
        }
        solvedFor = Double.NaN;
        return totals[totals.length - 1];
    }

    /** Writes Tᵀfᵢ into this mesh's part of the result. A pair must have been learnt. */
    void apply(double[] v, double beta, double[] result) {
        solve(beta);
        sweep(0, (group, work, sums) -> {
            group.readFeatures(v, scales, work);
            group.write(result, scales, work);
        });
    }

    void save(Consumer<double[]> arrays) {
        arrays.accept(scales);
        shared.save(arrays);
        groups.forEach(group -> group.equations().save(arrays));
    }

    void load(SavedArrays arrays) {
        scales = arrays.next(table.count());
        shared.load(arrays);
        groups.forEach(group -> group.equations().load(arrays));
    }

    /** Only the ratios of the scales matter to the sums, since each pair has a length of one. */
    private void adopt(double[] newScales) {
        double[] ratios = new double[scales.length];
        Arrays.setAll(ratios, c -> newScales[c] / scales[c]);
        double largest = Arrays.stream(ratios).max().orElse(1);
        if (Arrays.stream(ratios).anyMatch(ratio -> ratio < (1 - 1e-12) * largest)) {
            Arrays.setAll(ratios, c -> largest < Double.POSITIVE_INFINITY ? ratios[c] / largest : 0);
            shared.rescale(ratios);
            groups.forEach(group -> group.equations().rescale(ratios));
            solvedFor = Double.NaN;
        }
        scales = newScales;
    }

    private void solve(double beta) {
        if (solvedFor == beta) {
            return;
        }
        solvedFor = beta;
        int n = table.count();
        int q = ansatz.features(table);
        double[] prior = new double[q * n];
        for (int c = 0; c < n; c++) {
            prior[c * n + c] = beta;
        }
        shared.solve(prior, SHARED_RIDGE, 0, new double[NormalEquations.lower(q, 0) + 1][1]);
        Arrays.setAll(prior, e -> shared.matrix(e / n, e % n)[0]);
        double meanLevel = shared.level(0) / patchCount;
        sweep(0, (group, work, sums) -> group.equations().solve(prior, ansatz.ridge(), meanLevel, work.factor));
    }

    /** Runs a pass over all groups, and adds up so many sums. */
    private double[] sweep(int length, Pass pass) {
        return Segments.sum(0, groups.size(), length, GROUPS_IN_SEGMENT, (from, to, sums) -> {
            PatchGroup.Workspace work = Objects.requireNonNullElseGet(workspaces.poll(), this::newWorkspace);
            for (int g = from; g < to; g++) {
                pass.run(groups.get(g), work, sums);
            }
            workspaces.add(work);
        });
    }

    private PatchGroup.Workspace newWorkspace() {
        int vertices = groups.stream().mapToInt(PatchGroup::size).max().orElseThrow();
        return new PatchGroup.Workspace(ansatz.features(table), table.count(), vertices, perGroup);
    }

    private static double total(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
