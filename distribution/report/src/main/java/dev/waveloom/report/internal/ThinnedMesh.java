package dev.waveloom.report.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A mesh with few enough vertices to draw, by Rossignac and Borrel's vertex clustering: all vertices in a cube of a grid
 * become the one that is nearest to its centre, and cells that so collapse are dropped.
 *
 * @param vertices those that are kept, by their numbers in the whole mesh
 * @param cells their corners, as indices into those
 */
@SuppressWarnings("ArrayRecordComponent")
record ThinnedMesh(int[] vertices, int[] cells) {
    private static final int BITS = 20;

    static ThinnedMesh of(FieldFrame frame, int maxVertices) {
        if (frame.vertices() <= maxVertices) {
            return new ThinnedMesh(IntStream.range(0, frame.vertices()).toArray(), frame.cells());
        }
        double[] unit = inUnitCube(frame.points());
        // Bisection for the finest grid that is coarse enough, over the logarithm of its cubes along an edge.
        double coarse = 0;
        double fine = BITS - 1;
        while (fine - coarse > 0.05) {
            double middle = (coarse + fine) / 2;
            if (representatives(unit, Math.pow(2, middle), maxVertices).size() > maxVertices) {
                fine = middle;
            } else {
                coarse = middle;
            }
        }
        double cubes = Math.pow(2, coarse);
        Map<Long, Integer> chosen = representatives(unit, cubes, Integer.MAX_VALUE);
        int[] vertices =
                chosen.values().stream().mapToInt(Integer::intValue).sorted().toArray();
        chosen.replaceAll((cube, vertex) -> Arrays.binarySearch(vertices, vertex));
        Set<List<Integer>> cells = new LinkedHashSet<>();
        int corners = frame.corners();
        for (int first = 0; first < frame.cells().length; first += corners) {
            int[] cell = new int[corners];
            for (int k = 0; k < corners; k++) {
                cell[k] = chosen.getOrDefault(cube(unit, frame.cells()[first + k], cubes), 0);
            }
            Arrays.sort(cell);
            if (cell[0] != cell[1] && cell[corners - 2] != cell[corners - 1]) {
                cells.add(Arrays.stream(cell).boxed().toList());
            }
        }
        return new ThinnedMesh(
                vertices,
                cells.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray());
    }

    /** The vertex for each cube that has any; it gives up beyond so many. */
    private static Map<Long, Integer> representatives(double[] unit, double cubes, int max) {
        Map<Long, Integer> chosen = new HashMap<>();
        for (int vertex = 0; vertex < unit.length / 3 && chosen.size() <= max; vertex++) {
            chosen.merge(
                    cube(unit, vertex, cubes),
                    vertex,
                    (old, other) -> offCentre(unit, other, cubes) < offCentre(unit, old, cubes) ? other : old);
        }
        return chosen;
    }

    /** The cubes' centres lie on the grid's lines, so that the edges of a mesh stay where they are. */
    private static long cube(double[] unit, int vertex, double cubes) {
        long key = 0;
        for (int axis = 0; axis < 3; axis++) {
            // The multiplier spreads the keys of a hash map.
            key = key * ((1 << BITS) + 7919) + Math.round(unit[3 * vertex + axis] * cubes);
        }
        return key;
    }

    private static double offCentre(double[] unit, int vertex, double cubes) {
        double squares = 0;
        for (int axis = 0; axis < 3; axis++) {
            double x = unit[3 * vertex + axis] * cubes;
            squares += (x - Math.rint(x)) * (x - Math.rint(x));
        }
        return squares;
    }

    private static double[] inUnitCube(double[] points) {
        double[] low = new double[3];
        double length = Double.MIN_NORMAL;
        for (int axis = 0; axis < 3; axis++) {
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            for (int i = axis; i < points.length; i += 3) {
                range.accept(points[i]);
            }
            low[axis] = range.getMin();
            length = Math.max(length, range.getMax() - range.getMin());
        }
        double[] unit = new double[points.length];
        for (int i = 0; i < unit.length; i++) {
            unit[i] = (points[i] - low[i % 3]) / length;
        }
        return unit;
    }
}
