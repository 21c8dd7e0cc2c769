package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.mapping.internal.geometry.VertexIndex;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Balls of one radius that cover a source mesh, with their centres on a grid over its bounding box: the clusters of
 * Schneider and Uekermann, "Efficient partition-of-unity radial-basis-function interpolation for coupled problems".
 */
final class ClusterGrid {
    enum Centres {
        /** The grid's cell centres. */
        GRID,
        /** The source vertices nearest to the grid's corners. */
        PROJECTED,
        /** Likewise, for the corners that have a target within the radius. The clusters then depend on the targets. */
        PRUNED
    }

    /** @param size the number of vertices that a typical cluster is to have */
    record Settings(int size, double overlap, Centres centres) {}

    private static final double MAX_POINTS = 1e8;

    /** Of two neighbouring centres that are nearer than this share of the grid's spacing, one is dropped. */
    private static final double DUPLICATE = 0.4;

    private final Mesh source;
    private final VertexIndex index;
    private final Centres kind;
    private final double radius;
    private final double[] least;
    private final double[] lengths;
    private final double[] spacing;
    private final int[] counts = {1, 1, 1};

    ClusterGrid(Mesh source, VertexIndex index, Settings settings) {
        this.source = source;
        this.index = index;
        kind = settings.centres;
        int axes = source.dimensions();
        least = new double[axes];
        lengths = new double[axes];
        spacing = new double[axes];
        for (int axis = 0; axis < axes; axis++) {
            DoubleSummaryStatistics range = range(axis);
            least[axis] = range.getMin();
            lengths[axis] = range.getMax() - range.getMin();
        }
        radius = medianReach(settings.size);
        // At no overlap, a ball just reaches the corners of its cell.
        double widest = Math.sqrt(4.0 / axes) * radius * (1 - settings.overlap);
        double points = 1;
        for (int axis = 0; axis < axes; axis++) {
            double cells = Math.ceil(Math.max(1, lengths[axis] / widest));
            spacing[axis] = lengths[axis] / cells;
            counts[axis] = (int) cells + (kind != Centres.GRID && spacing[axis] > 0 ? 1 : 0);
            points *= cells + 1;
        }
        if (!(points <= MAX_POINTS)) {
            throw new SetupException(
                    RbfProvider.METHOD,
                    "the vertices of " + source + " are too unevenly spaced for clusters of one radius; remove the"
                            + " options of rbf, to get a mapping that adapts to the mesh");
        }
    }

    double radius() {
        return radius;
    }

    /** The centres of the clusters that have a source vertex. */
    Mesh centres(Mesh target) {
        List<VertexIndex> needed = kind == Centres.PRUNED ? List.of(index, new VertexIndex(target)) : List.of(index);
        Map<Integer, double[]> centres = new TreeMap<>();
        for (int number = 0; number < counts[0] * counts[1] * counts[2]; number++) {
            double[] point = point(number);
            if (needed.stream().allMatch(mesh -> mesh.reach(point, 1) < radius)) {
                centres.put(number, kind == Centres.GRID ? point : source.position(index.nearest(point)));
            }
        }
        if (centres.isEmpty()) {
            throw new SetupException(
                    target + " lies in no cluster of " + source + "; check that they lie on each other");
        }
        if (kind != Centres.GRID) {
            centres.entrySet().removeIf(centre -> hasDuplicate(centre.getKey(), centre.getValue(), centres));
        }
        return Mesh.of(
                "centres",
                least.length,
                centres.values().stream().flatMapToDouble(Arrays::stream).toArray());
    }

    private DoubleSummaryStatistics range(int axis) {
        return IntStream.range(0, source.size())
                .mapToDouble(vertex -> source.coordinate(vertex, axis))
                .summaryStatistics();
    }

    /** The radius that holds so many vertices: the median over the box's middle, and a quarter off it each way. */
    private double medianReach(int size) {
        double[] radii = new double[1 + 2 * least.length];
        for (int sample = 0; sample < radii.length; sample++) {
            double[] point = new double[least.length];
            Arrays.setAll(point, axis -> least[axis] + lengths[axis] / 2);
            if (sample < 2 * least.length) {
                point[sample / 2] += (sample % 2 == 0 ? -0.25 : 0.25) * lengths[sample / 2];
            }
            radii[sample] = index.reach(source.position(index.nearest(point)), size);
        }
        Arrays.sort(radii);
        return radii[least.length];
    }

    /** The grid's points are numbered with the last axis running fastest. */
    private double[] point(int number) {
        int[] place = {number / (counts[1] * counts[2]), number / counts[2] % counts[1], number % counts[2]};
        double shift = kind == Centres.GRID ? 0.5 : 0;
        double[] point = new double[least.length];
        Arrays.setAll(point, axis -> least[axis] + (place[axis] + shift) * spacing[axis]);
        return point;
    }

    private boolean hasDuplicate(int number, double[] centre, Map<Integer, double[]> centres) {
        double limit = DUPLICATE * Arrays.stream(spacing).min().orElse(0);
        for (int neighbour = 0; neighbour < 27; neighbour++) {
            int z = neighbour % 3 - 1;
            int offset = ((neighbour / 9 - 1) * counts[1] + neighbour / 3 % 3 - 1) * counts[2] + z;
            double[] other = offset == 0 || (z != 0 && counts[2] == 1) ? null : centres.get(number + offset);
            if (other != null && distance(centre, other) < limit) {
                return true;
            }
        }
        return false;
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).reduce(0, Math::hypot);
    }
}
