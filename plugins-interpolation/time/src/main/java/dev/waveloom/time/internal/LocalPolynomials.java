package dev.waveloom.time.internal;

import dev.waveloom.api.interpolation.Samples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * On each step, the polynomial through its two ends and the nearest other samples that keep the Lebesgue constant
 * within a bound. A sample that lies far closer to a chosen one than the step is long is so passed over. The result is
 * continuous, and is given as Bézier pieces.
 */
final class LocalPolynomials {
    /** The samples on each side that are all tried. Beyond them, only those at a few distances are. */
    private static final int NEIGHBOURS = 6;

    private static final double[] DISTANCES = {0.25, 0.5, 1, 2};
    private static final int POINTS_PER_STEP = 8;

    private final double[] times;
    private final int first;
    private final int degree;
    private final double maxLebesgue;

    /** For each step its samples, and for each of those its weight in the step's control points. */
    private final int[][] stencils;

    private final double[][][] weights;

    /** The pieces from the sample {@code first} on; those before it are borrowed. */
    LocalPolynomials(double[] times, int first, int degree, double maxLebesgue) {
        this.times = times;
        this.first = first;
        this.degree = degree;
        this.maxLebesgue = maxLebesgue;
        this.stencils = new int[times.length - 1 - first][];
        this.weights = new double[stencils.length][][];
        for (int s = 0; s < stencils.length; s++) {
            stencils[s] = stencil(first + s);
            double[] nodes = nodes(stencils[s], first + s);
            weights[s] = IntStream.range(0, nodes.length)
                    .mapToObj(j -> bernstein(nodes, j))
                    .toArray(double[][]::new);
        }
    }

    int degree() {
        return degree;
    }

    /** The number of control points that are not samples. */
    int innerPoints() {
        return stencils.length * (degree - 1);
    }

    /** All control points: the samples themselves, and between them the filled buffers. */
    double[][] controlPoints(Samples samples, List<double[]> buffers) {
        double[][] points = new double[stencils.length * degree + 1][];
        points[0] = samples.values(first);
        for (int s = 0; s < stencils.length; s++) {
            double[] start = samples.values(first + s);
            for (int p = 1; p < degree; p++) {
                // The weights sum to 1, so differences from the start keep a constant exact, whatever its size.
                double[] point = buffers.get(s * (degree - 1) + p - 1);
                System.arraycopy(start, 0, point, 0, point.length);
                for (int j = 1; j < stencils[s].length; j++) {
                    addDifference(weights[s][j][p], samples.values(stencils[s][j]), start, point);
                }
                points[s * degree + p] = point;
            }
            points[(s + 1) * degree] = samples.values(first + s + 1);
        }
        return points;
    }

    private int[] stencil(int step) {
        int[] chosen = {step, step + 1};
        for (int candidate : candidates(step)) {
            int[] more = Arrays.copyOf(chosen, chosen.length + 1);
            more[chosen.length] = candidate;
            if (more.length <= degree + 1 && lebesgueConstant(nodes(more, step)) <= maxLebesgue) {
                chosen = more;
            }
        }
        return chosen;
    }

    /** Nearest first. */
    private List<Integer> candidates(int step) {
        double size = times[step + 1] - times[step];
        Set<Integer> found = new TreeSet<>();
        IntStream.rangeClosed(step - NEIGHBOURS, step + 1 + NEIGHBOURS).forEach(found::add);
        for (double distance : DISTANCES) {
            found.add(firstFrom(times[step] - distance * size) - 1);
            found.add(firstFrom(times[step + 1] + distance * size));
        }
        return found.stream()
                .filter(k -> k >= 0 && k < times.length && k != step && k != step + 1)
                .sorted(Comparator.comparingDouble(k -> Math.abs(times[k] - times[step] - size / 2)))
                .toList();
    }

    private int firstFrom(double time) {
        int index = Arrays.binarySearch(times, time);
        return index < 0 ? -index - 1 : index;
    }

    /** Sample times on a scale that takes the step from 0 to 1. */
    private double[] nodes(int[] samples, int step) {
        return Arrays.stream(samples)
                .mapToDouble(k -> (times[k] - times[step]) / (times[step + 1] - times[step]))
                .toArray();
    }

    private static double lebesgueConstant(double[] nodes) {
        double largest = 0;
        for (int point = 1; point < POINTS_PER_STEP; point++) {
            largest = Math.max(largest, Lagrange.gain(Lagrange.weights(nodes, (double) point / POINTS_PER_STEP)));
        }
        return largest;
    }

    /** The Bernstein coefficients of the Lagrange polynomial of one node, as a product of as many linear factors as the degree. */
    private double[] bernstein(double[] nodes, int node) {
        double[] product = {1};
        for (int k = 0; k <= degree; k++) {
            if (k != node) {
                double atStart = k < nodes.length ? -nodes[k] / (nodes[node] - nodes[k]) : 1;
                double atEnd = k < nodes.length ? (1 - nodes[k]) / (nodes[node] - nodes[k]) : 1;
                product = times(product, atStart, atEnd);
            }
        }
        return product;
    }

    /** A polynomial in Bernstein form, times the straight line with these values at 0 and 1. */
    private static double[] times(double[] polynomial, double atStart, double atEnd) {
        int n = polynomial.length;
        double[] product = new double[n + 1];
        for (int i = 0; i < n; i++) {
            product[i] += (n - i) * polynomial[i] * atStart / n;
            product[i + 1] += (i + 1) * polynomial[i] * atEnd / n;
        }
        return product;
    }

    private static void addDifference(double weight, double[] sample, double[] start, double[] target) {
        for (int i = 0; i < target.length; i++) {
            target[i] += weight * (sample[i] - start[i]);
        }
    }
}
