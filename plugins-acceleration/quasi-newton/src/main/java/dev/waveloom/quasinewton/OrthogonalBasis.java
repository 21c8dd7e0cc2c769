package dev.waveloom.quasinewton;

import static dev.waveloom.quasinewton.internal.ColumnStore.SEGMENT;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.parallel.internal.Segments;
import dev.waveloom.quasinewton.internal.TallMatrix;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;

/**
 * An orthonormal basis Q of the vectors seen in one block, which turns each into a few coordinates.
 *
 * <p>What is stored is S = QF, with F upper triangular and close to the identity. A new vector v takes two passes over
 * S. The first finds Qᵀv. The second subtracts that part, and measures what round-off has left of it. Gram-Schmidt
 * would subtract this too, in a third pass; here it is noted in F.
 *
 * <p>An array of coordinates that is shorter than the rank stands for one with zeros at its end.
 */
final class OrthogonalBasis implements AutoCloseable {
    /** A remainder below this share of its vector is round-off, and no new direction. */
    private static final double ROUND_OFF = 1e-15;

    /** The largest departure from orthogonality left to F. Only a remainder near round-off has more. */
    private static final double SKEW = 1e-4;

    private static final int MAX_PASSES = 3;

    private final TallMatrix stored;
    /** The columns of F, each down to the diagonal. */
    private final List<double[]> triangle = new ArrayList<>();

    OrthogonalBasis(TallMatrix stored) {
        this.stored = stored;
    }

    int rank() {
        return triangle.size();
    }

    /** Writes the rows from one to another of a vector into the same elements of an array. */
    interface Source {
        void fill(double[] work, int from, int to);
    }

    /**
     * The coordinates of a vector, after adding its new direction if it has one.
     *
     * @param work overwritten, and at least as long as the block
     */
    double[] include(Source source, double[] work) {
        int rows = stored.rows();
        double[] sums = measure(source, work);
        double norm = Vectors.norm(work, 0, rows, sums[rank()]);
        if (norm == 0) {
            return new double[0];
        }
        double scale = norm > 1e-100 && norm < 1e100 ? 1 : Vectors.inverseScale(norm);
        if (scale != 1) {
            sums = measure((v, from, to) -> Vectors.scale(scale, v, from, to), work);
        }
        double[] coordinates = orthogonalise(work, Arrays.copyOf(sums, rank()), norm * scale);
        Vectors.scale(1 / scale, coordinates, 0, coordinates.length);
        return coordinates;
    }

    /** Writes the vector that has these coordinates into the start of an array. */
    void expand(double[] coordinates, double[] vector) {
        Arrays.fill(vector, 0, stored.rows(), 0);
        double[] coefficients = solve(coordinates);
        Segments.forEach(
                0, stored.rows(), SEGMENT, (start, end) -> stored.addProduct(coefficients, vector, start, end));
    }

    /**
     * Drops the directions that none of some vectors has, at O(rows · rank) each.
     *
     * @param kept the coordinates of fewer vectors than the rank
     * @return their coordinates in the smaller basis
     */
    List<double[]> shrinkTo(List<double[]> kept, double[] work) {
        int rank = rank();
        List<double[]> reflectors = reflectorsToFront(complement(kept));
        stored.forEachStrip((from, to) -> reflectStrip(reflectors, work, from, to));
        DMatrixRMaj f = matrixOf(triangle, rank);
        for (double[] u : reflectors) {
            stored.removeColumn(0);
            for (int row = 0; row < rank; row++) {
                double[] reflected = Arrays.copyOfRange(f.data, row * rank, (row + 1) * rank);
                reflect(u, reflected);
                System.arraycopy(reflected, 0, f.data, row * rank, rank);
            }
        }
        // What is left of S is Q times the last columns of F. With those as UR, the new Q is QU and the new F is R.
        var qr = new QRDecompositionHouseholderColumn_DDRM();
        qr.decompose(CommonOps_DDRM.extract(f, 0, rank, reflectors.size(), rank));
        DMatrixRMaj r = qr.getR(null, true);
        triangle.clear();
        for (int j = 0; j < r.numCols; j++) {
            triangle.add(Arrays.copyOf(columnOf(r, j), j + 1));
        }
        DMatrixRMaj turned = CommonOps_DDRM.multTransA(qr.getQ(null, true), matrixOf(kept, rank), null);
        List<double[]> coordinates = new ArrayList<>();
        for (int j = 0; j < kept.size(); j++) {
            coordinates.add(columnOf(turned, j));
        }
        return coordinates;
    }

    void clear() {
        stored.clear();
        triangle.clear();
    }

    void save(StateWriter state) {
        stored.save(state.child("vectors"));
        for (int j = 0; j < rank(); j++) {
            state.putDoubles("triangle-" + j, triangle.get(j));
        }
    }

    void load(StateReader state) {
        stored.load(state.child("vectors"));
        for (int j = 0; j < stored.columns(); j++) {
            triangle.add(state.getDoubles("triangle-" + j));
        }
    }

    @Override
    public void close() {
        stored.close();
    }

    /** In one pass over S: fills v, and returns Sᵀv with vᵀv after it. */
    private double[] measure(Source source, double[] v) {
        int rank = rank();
        return Segments.sum(0, stored.rows(), rank + 1, SEGMENT, (start, end, sums) -> {
            for (int from = start; from < end; from += stored.strip()) {
                int to = Math.min(from + stored.strip(), end);
                source.fill(v, from, to);
                stored.addDots(v, sums, from, to);
                sums[rank] += Vectors.dot(v, v, from, to);
            }
        });
    }

    /** {@code part} comes as Sᵀv, and is overwritten. */
    private double[] orthogonalise(double[] v, double[] part, double norm) {
        int rank = rank();
        solveTransposed(part);
        double[] coordinates = part.clone();
        for (int pass = 0; pass < MAX_PASSES && rank < stored.rows(); pass++) {
            double remainder = rank == 0 ? norm : subtractAndMeasure(part, v);
            Vectors.add(1, part, coordinates, 0, rank);
            if (!(remainder > ROUND_OFF * norm)) {
                break;
            }
            double skew = Vectors.norm(part) / remainder;
            if (skew <= SKEW) {
                double[] column = Arrays.copyOf(part, rank + 1);
                Vectors.scale(1 / remainder, column, 0, rank);
                column[rank] = Math.sqrt(1 - skew * skew);
                append(v, 1 / remainder, column);
                coordinates = Arrays.copyOf(coordinates, rank + 1);
                coordinates[rank] = remainder * column[rank];
                break;
            }
        }
        return coordinates;
    }

    /** In one pass over S: v −= Q·part, then part = Qᵀv. Returns the new ‖v‖. */
    private double subtractAndMeasure(double[] part, double[] v) {
        double[] coefficients = solve(part);
        Vectors.scale(-1, coefficients, 0, coefficients.length);
        double[] sums = measure((y, from, to) -> stored.addProduct(coefficients, y, from, to), v);
        System.arraycopy(sums, 0, part, 0, part.length);
        solveTransposed(part);
        return Math.sqrt(sums[part.length]);
    }

    private void append(double[] v, double factor, double[] columnOfTriangle) {
        int column = stored.addColumn();
        stored.forEachStrip((from, to) -> {
            Vectors.scale(factor, v, from, to);
            stored.write(column, v, from, to);
        });
        triangle.add(columnOfTriangle);
    }

    /** F⁻¹z: the coefficients in S of the vector with coordinates z. */
    private double[] solve(double[] z) {
        double[] c = Arrays.copyOf(z, rank());
        for (int j = c.length - 1; j >= 0; j--) {
            double[] column = triangle.get(j);
            c[j] /= column[j];
            Vectors.add(-c[j], column, c, 0, j);
        }
        return c;
    }

    /** b = F⁻ᵀb, which turns Sᵀv into Qᵀv. */
    private void solveTransposed(double[] b) {
        for (int j = 0; j < b.length; j++) {
            double[] column = triangle.get(j);
            b[j] = (b[j] - Vectors.dot(column, b, 0, j)) / column[j];
        }
    }

    /** Orthonormal coefficient vectors that are orthogonal to those of the given vectors. */
    private List<double[]> complement(List<double[]> vectors) {
        List<double[]> coefficients = new ArrayList<>();
        for (double[] z : vectors) {
            double[] c = solve(z);
            Vectors.scale(Vectors.inverseScale(Vectors.norm(c)), c, 0, c.length);
            coefficients.add(c);
        }
        // EJML reports a dependent column as a failure, but its Q is whole all the same.
        var qr = new QRDecompositionHouseholderColumn_DDRM();
        qr.decompose(matrixOf(coefficients, rank()));
        DMatrixRMaj q = qr.getQ(null, false);
        List<double[]> complement = new ArrayList<>();
        for (int j = vectors.size(); j < rank(); j++) {
            complement.add(columnOf(q, j));
        }
        return complement;
    }

    /** Turns orthonormal vectors, in place, into the u of reflectors I − 2uuᵀ that map them onto the first axes. */
    private static List<double[]> reflectorsToFront(List<double[]> vectors) {
        for (int j = 0; j < vectors.size(); j++) {
            double[] u = vectors.get(j);
            u[j] += Math.copySign(Vectors.norm(u), u[j]);
            Vectors.scale(1 / Vectors.norm(u), u, 0, u.length);
            for (double[] later : vectors.subList(j + 1, vectors.size())) {
                reflect(u, later);
            }
        }
        return vectors;
    }

    private static void reflect(double[] u, double[] x) {
        Vectors.add(-2 * Vectors.dot(u, x, 0, u.length), u, x, 0, u.length);
    }

    private void reflectStrip(List<double[]> reflectors, double[] work, int from, int to) {
        for (double[] u : reflectors) {
            Arrays.fill(work, from, to, 0);
            stored.addProduct(u, work, from, to);
            Vectors.scale(-2, work, from, to);
            stored.addOuterProduct(work, u, from, to);
        }
    }

    private static DMatrixRMaj matrixOf(List<double[]> columns, int rows) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows, columns.size());
        for (int j = 0; j < columns.size(); j++) {
            double[] column = columns.get(j);
            for (int i = 0; i < column.length; i++) {
                matrix.unsafe_set(i, j, column[i]);
            }
        }
        return matrix;
    }

    private static double[] columnOf(DMatrixRMaj matrix, int column) {
        return CommonOps_DDRM.extractColumn(matrix, column, null).data;
    }
}
