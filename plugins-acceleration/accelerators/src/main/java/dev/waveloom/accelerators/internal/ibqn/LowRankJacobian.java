package dev.waveloom.accelerators.internal.ibqn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The Jacobian J = WV⁺, which is never formed. With row weights D and DV = QR, it is ZQᵀD for Z = WR⁻¹. Gram-Schmidt on
 * the columns of DV gives Q, and the same steps on those of W give Z.
 */
final class LowRankJacobian {
    /** A system that magnifies by more is singular but for round-off, as on a plateau of the residual. */
    private static final double SINGULAR = 1e12;

    private final double[] weights;
    private final double filterLimit;
    private final List<double[]> q = new ArrayList<>();
    private final List<double[]> z = new ArrayList<>();

    LowRankJacobian(double[] weights, double filterLimit) {
        this.weights = weights;
        this.filterLimit = filterLimit;
    }

    /** Adds a column to V and W, unless its part orthogonal to those before is below the filter's limit. */
    boolean include(double[] input, double[] output) {
        double[] v = weighted(input);
        double norm = Math.sqrt(dot(v, v));
        double[] r = new double[q.size()];
        // The second pass removes what round-off has left in the first.
        for (int pass = 0; pass < 2; pass++) {
            for (int j = 0; j < r.length; j++) {
                double part = dot(q.get(j), v);
                add(-part, q.get(j), v);
                r[j] += part;
            }
        }
        double diagonal = Math.sqrt(dot(v, v));
        if (!(diagonal > filterLimit * norm) || q.size() == v.length) {
            return false;
        }
        double[] w = output.clone();
        for (int j = 0; j < r.length; j++) {
            add(-r[j], z.get(j), w);
        }
        Arrays.setAll(v, i -> v[i] / diagonal);
        Arrays.setAll(w, i -> w[i] / diagonal);
        q.add(v);
        z.add(w);
        return true;
    }

    /** sum += Jv. */
    void addProduct(double[] v, double[] sum) {
        addCombination(coordinates(v), sum);
    }

    /**
     * Overwrites b with the d of (I − JA) d = b; false if that is singular. By Woodbury's identity d = b + Zc, where
     * (I − QᵀDAZ) c = QᵀDAb has one row for each column of V.
     */
    boolean solveCoupled(LowRankJacobian a, double[] b) {
        if (q.isEmpty() || a.q.isEmpty()) {
            return true;
        }
        DMatrixRMaj back = coordinates(a.z);
        DMatrixRMaj system = CommonOps_DDRM.identity(q.size());
        CommonOps_DDRM.multAdd(-1, back, a.coordinates(z), system);
        DMatrixRMaj right = CommonOps_DDRM.mult(back, new DMatrixRMaj(a.coordinates(b)), null);
        DMatrixRMaj c = new DMatrixRMaj(q.size(), 1);
        if (!CommonOps_DDRM.solve(system, right, c)
                || CommonOps_DDRM.elementMaxAbs(c) > SINGULAR * CommonOps_DDRM.elementMaxAbs(right)) {
            return false;
        }
        addCombination(c.data, b);
        return true;
    }

    /** QᵀD times some columns. */
    private DMatrixRMaj coordinates(List<double[]> columns) {
        double[][] rows = columns.stream().map(this::coordinates).toArray(double[][]::new);
        return CommonOps_DDRM.transpose(new DMatrixRMaj(rows), null);
    }

    /** QᵀDv. */
    private double[] coordinates(double[] v) {
        double[] weighted = weighted(v);
        return q.stream().mapToDouble(column -> dot(column, weighted)).toArray();
    }

    /** sum += Zc. */
    private void addCombination(double[] c, double[] sum) {
        for (int j = 0; j < z.size(); j++) {
            add(c[j], z.get(j), sum);
        }
    }

    private double[] weighted(double[] v) {
        double[] weighted = new double[v.length];
        Arrays.setAll(weighted, i -> weights[i] * v[i]);
        return weighted;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void add(double factor, double[] v, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * v[i];
        }
    }
}
