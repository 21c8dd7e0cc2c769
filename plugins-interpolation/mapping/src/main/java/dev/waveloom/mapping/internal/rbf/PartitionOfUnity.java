package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.search.internal.BoundingBoxTree;
import dev.waveloom.search.internal.NearestVertices;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Overlapping patches that cover the targets, and the share of each patch in each target: a partition of unity.
 *
 * <p>A target that lies in no patch's core becomes the centre of a new one, which takes a fixed number of the nearest
 * sources. So patches are small where the source mesh is fine and large where it is coarse, and none is empty.
 *
 * <p>With r the distance from a patch's centre over its rim's, a target belongs to the patch of least r, where the error
 * is smallest, and to those whose r is nearly as small. So the mapped field is continuous, and yet most targets are in
 * one patch only, which halves the cost of a map.
 */
final class PartitionOfUnity {
    /** The radius within which a patch has a share, as a part of the distance that its sources span from the centre. */
    private static final double RIM = 0.75;

    /** The radius within which no other patch begins, as a part of the rim's. */
    private static final double CORE = 0.9;

    /** By how much a patch's r may exceed a target's least, for a share in it. So no share reaches beyond a rim. */
    private static final double BLEND = 1 - CORE;

    /** A patch before the shares are known: the targets within its rim, and the r of each. */
    private record Ball(int[] sources, int[] targets, double[] radii) {}

    /** The shares belong to the targets, and over all patches they sum to 1 for each. */
    record Patch(int[] sources, int[] targets, double[] shares) {}

    private final SourceVertices sources;
    private final PointCloud targets;
    private final BoundingBoxTree targetTree;
    private final int patchSize;

    private final double[] minRadii;
    private final double[] totals;

    private PartitionOfUnity(SourceVertices sources, PointCloud targets, int patchSize) {
        this.sources = sources;
        this.targets = targets;
        this.targetTree = new BoundingBoxTree(targets);
        this.patchSize = patchSize;
        this.minRadii = new double[targets.size()];
        Arrays.fill(minRadii, 1);
        this.totals = new double[targets.size()];
    }

    static List<Patch> of(SourceVertices sources, PointCloud targets, int patchSize) {
        return new PartitionOfUnity(sources, targets, patchSize).patches();
    }

    private List<Patch> patches() {
        List<Ball> balls = new ArrayList<>();
        for (int target : targetTree.order()) {
            if (minRadii[target] > CORE) {
                balls.add(around(targets.point(target)));
            }
        }
        List<Patch> patches = balls.stream().map(this::share).toList();
        for (Patch patch : patches) {
            for (int i = 0; i < patch.targets().length; i++) {
                patch.shares()[i] /= totals[patch.targets()[i]];
            }
        }
        return patches;
    }

    private Ball around(Vector centre) {
        NearestVertices neighbors = sources.nearest(centre, patchSize);
        // Counted from the nearest source, so that a centre far off the source mesh does not claim targets near it.
        double span = neighbors.distance(neighbors.vertices().length - 1) - neighbors.distance(0);
        double squaredRim = Math.max(RIM * span * RIM * span, Double.MIN_NORMAL);

        IntStream.Builder inside = IntStream.builder();
        targetTree.search(centre, squaredRim, target -> {
            if (targets.squaredDistance(target, centre) < squaredRim) {
                inside.add(target);
            }
            return squaredRim;
        });
        int[] members = inside.build().toArray();
        double[] radii = new double[members.length];
        for (int i = 0; i < members.length; i++) {
            radii[i] = Math.sqrt(targets.squaredDistance(members[i], centre) / squaredRim);
            minRadii[members[i]] = Math.min(minRadii[members[i]], radii[i]);
        }
        return new Ball(neighbors.vertices(), members, radii);
    }

    private Patch share(Ball ball) {
        int[] members = new int[ball.targets().length];
        double[] shares = new double[members.length];
        int count = 0;
        for (int i = 0; i < members.length; i++) {
            int target = ball.targets()[i];
            double excess = (ball.radii()[i] - minRadii[target]) / BLEND;
            if (excess < 1) {
                members[count] = target;
                shares[count] = bump(excess);
                totals[target] += shares[count++];
            }
        }
        members = Arrays.copyOf(members, count);
        return new Patch(
                PatchExtension.widen(sources, ball.sources(), targets, members), members, Arrays.copyOf(shares, count));
    }

    /** Wendland's C² function, which falls smoothly from 1 at 0 to 0 at 1. */
    static double bump(double r) {
        double square = (1 - r) * (1 - r);
        return square * square * (4 * r + 1);
    }
}
