package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.search.internal.PointCloud;
import java.util.Arrays;

/**
 * Interpolation on some source vertices by s(y) = Σⱼ cⱼ φ(|y − xⱼ|) plus a linear polynomial, as the weight of each
 * source in each target.
 *
 * <p>With the frame's anchors a and their linear functions ℓₐ, the polynomial is eliminated by the reduced kernel
 *
 * <pre>
 * K(x, y) = φ(x, y) − Σₐ φ(x, a) ℓₐ(y) − Σₐ ℓₐ(x) gₐ(y),    gₐ(y) = φ(a, y) − Σᵦ φ(a, b) ℓᵦ(y),
 * </pre>
 *
 * which is positive definite on the other sources. Their weights at y are w = K⁻¹ K(·, y), and an anchor's is ℓₐ(y) −
 * Σⱼ wⱼ ℓₐ(xⱼ). So linear fields come out exact however ill-conditioned K is. Its Cholesky factorisation UᵀU pivots,
 * and leaves out the sources that round-off cannot tell from those before them.
 */
final class RbfInterpolant {
    /** The least pivot, relative to φ, that round-off leaves a few digits of. */
    private static final double MIN_PIVOT = 1e-13;

    private final LocalFrame frame;
    private final Kernel kernel;
    private final int anchors;

    /** The anchors first, then in the order of pivoting. The columns of the matrices below follow it. */
    private final int[] sources;

    private final double[][] coordinates;

    /** Rows ℓₐ, then gₐ, then those of U. Source j has the row {@code anchors + j}: its g, or else its row of U. */
    private final double[][] rows;

    /** φ(a, x), a row for each anchor. */
    private final double[][] anchorKernel;

    private int rank;

    RbfInterpolant(LocalFrame frame, Kernel kernel, PointCloud cloud, int[] vertices) {
        this.frame = frame;
        this.kernel = kernel;
        anchors = frame.anchorCount();
        sources = anchorsFirst(frame, vertices);
        coordinates = frame.coordinates(cloud, sources);
        anchorKernel = new double[anchors][];
        Arrays.setAll(anchorKernel, a -> kernelRow(a, coordinates, 0));
        rows = polynomialRows(coordinates);
        factorise();
    }

    /** The sources that it uses, in the order of {@link #weights}. */
    int[] sources() {
        return Arrays.copyOf(sources, rank);
    }

    /** The sources that it had to leave out. */
    int[] unresolved() {
        return Arrays.copyOfRange(sources, rank, sources.length);
    }

    /** A row for each source that it uses, with its weight in each target. */
    double[][] weights(PointCloud cloud, int[] targets) {
        double[][] points = frame.coordinates(cloud, targets);
        double[][] solved = polynomialRows(points);
        double[] factors = new double[solved.length];
        for (int j = anchors; j < rank; j++) {
            solved[anchors + j] = eliminated(j, points, solved, 0, factors);
            RowOperations.scale(1 / rows[anchors + j][j], solved[anchors + j], 0);
        }
        double[][] weights = Arrays.copyOfRange(solved, anchors, anchors + rank);
        for (int j = rank - 1; j >= anchors; j--) {
            RowOperations.subtract(rows[anchors + j], weights, j + 1, rank, weights[j], 0);
            RowOperations.scale(1 / rows[anchors + j][j], weights[j], 0);
        }
        for (int a = 0; a < anchors; a++) {
            weights[a] = solved[a];
            RowOperations.subtract(rows[a], weights, anchors, rank, weights[a], 0);
        }
        for (int j = 0; j < rank; j++) {
            passThrough(j, points, weights);
        }
        return weights;
    }

    /** A target at source j takes that source's value alone, which the solve gives only to round-off times cond K. */
    private void passThrough(int j, double[][] points, double[][] weights) {
        double x = coordinates[0][j];
        for (int i = 0; i < points[0].length; i++) {
            if (points[0][i] == x && points[1][i] == coordinates[1][j] && points[2][i] == coordinates[2][j]) {
                for (int k = 0; k < rank; k++) {
                    weights[k][i] = k == j ? 1 : 0;
                }
            }
        }
    }

    private static int[] anchorsFirst(LocalFrame frame, int[] vertices) {
        int[] sorted = new int[vertices.length];
        boolean[] taken = new boolean[vertices.length];
        int count = 0;
        for (; count < frame.anchorCount(); count++) {
            sorted[count] = vertices[frame.anchor(count)];
            taken[frame.anchor(count)] = true;
        }
        for (int i = 0; i < vertices.length; i++) {
            if (!taken[i]) {
                sorted[count++] = vertices[i];
            }
        }
        return sorted;
    }

    /** The rows ℓₐ and gₐ at some points, with room for a row for each further source. */
    private double[][] polynomialRows(double[][] points) {
        double[][] result = Arrays.copyOf(frame.barycentric(points), anchors + sources.length);
        for (int a = 0; a < anchors; a++) {
            result[anchors + a] = kernelRow(a, points, 0);
            RowOperations.subtract(anchorKernel[a], result, 0, anchors, result[anchors + a], 0);
        }
        return result;
    }

    private void factorise() {
        int n = sources.length;
        double atZero = kernel.at(0);
        double least =
                MIN_PIVOT * Math.max(Math.abs(atZero), Math.max(Math.abs(kernel.at(0.5)), Math.abs(kernel.at(1))));
        double[] pivots = new double[n];
        Arrays.fill(pivots, atZero);
        for (int a = 0; a < anchors; a++) {
            for (int i = anchors; i < n; i++) {
                pivots[i] -= rows[a][i] * (anchorKernel[a][i] + rows[anchors + a][i]);
            }
        }
        double[] factors = new double[rows.length];
        for (rank = anchors; rank < n; rank++) {
            int best = rank;
            for (int i = rank + 1; i < n; i++) {
                best = pivots[i] > pivots[best] ? i : best;
            }
            swap(rank, best);
            pivots[best] = pivots[rank];
            double[] row = eliminated(rank, coordinates, rows, rank, factors);
            if (!(row[rank] > least)) {
                return;
            }
            RowOperations.scale(1 / Math.sqrt(row[rank]), row, rank);
            for (int i = rank + 1; i < n; i++) {
                pivots[i] -= row[i] * row[i];
            }
            rows[anchors + rank] = row;
        }
    }

    private void swap(int i, int j) {
        int source = sources[i];
        sources[i] = sources[j];
        sources[j] = source;
        RowOperations.swapColumns(coordinates, 3, i, j);
        RowOperations.swapColumns(anchorKernel, anchors, i, j);
        RowOperations.swapColumns(rows, anchors + rank, i, j);
    }

    /** K(xⱼ, y) at some points y, less what the sources before j explain: one step of forward substitution. */
    private double[] eliminated(int j, double[][] points, double[][] earlier, int from, double[] factors) {
        for (int a = 0; a < anchors; a++) {
            factors[a] = anchorKernel[a][j];
            factors[anchors + a] = rows[a][j];
        }
        for (int k = 2 * anchors; k < anchors + j; k++) {
            factors[k] = rows[k][j];
        }
        double[] row = kernelRow(j, points, from);
        RowOperations.subtract(factors, earlier, 0, anchors + j, row, from);
        return row;
    }

    /** φ(xⱼ, y) at some points y. */
    private double[] kernelRow(int j, double[][] points, int from) {
        double x = coordinates[0][j];
        double y = coordinates[1][j];
        double z = coordinates[2][j];
        double[] row = new double[points[0].length];
        for (int i = from; i < row.length; i++) {
            double dx = points[0][i] - x;
            double dy = points[1][i] - y;
            double dz = points[2][i] - z;
            row[i] = dx * dx + dy * dy + dz * dz;
        }
        kernel.apply(row, from, row.length);
        return row;
    }
}
