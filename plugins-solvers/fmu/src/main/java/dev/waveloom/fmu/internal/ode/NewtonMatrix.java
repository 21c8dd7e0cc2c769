package dev.waveloom.fmu.internal.ode;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Solves (M/h ⊗ I − I ⊗ J) ΔZ = R for the three stages, where M is the inverse of Radau IIA's matrix. In a real basis T
 * of M's eigenvectors, with the eigenvalues γ and α ± iβ, that is one system of size n and one of size 2n.
 */
final class NewtonMatrix {
    private static final double ROOT6 = Math.sqrt(6);
    static final DMatrixRMaj M = inverse(new DMatrixRMaj(new double[][] {
        {(88 - 7 * ROOT6) / 360, (296 - 169 * ROOT6) / 1800, (-2 + 3 * ROOT6) / 225},
        {(296 + 169 * ROOT6) / 1800, (88 + 7 * ROOT6) / 360, (-2 - 3 * ROOT6) / 225},
        {(16 - ROOT6) / 36, (16 + ROOT6) / 36, 1.0 / 9}
    }));

    private static final double GAMMA = 3 + Math.cbrt(9) - Math.cbrt(3);
    private static final double ALPHA = 3 + (Math.cbrt(3) - Math.cbrt(9)) / 2;
    private static final double BETA = Math.sqrt(3) * (Math.cbrt(3) + Math.cbrt(9)) / 2;
    private static final DMatrixRMaj T = basis();
    private static final DMatrixRMaj T_INVERSE = inverse(T);

    private final int n;
    private final LinearSolverDense<DMatrixRMaj> real;
    private final LinearSolverDense<DMatrixRMaj> complex;

    /** Factorises, for a Jacobian by rows. */
    NewtonMatrix(double[] jacobian, int n, double step) {
        this.n = n;
        DMatrixRMaj single = new DMatrixRMaj(n, n, true, jacobian);
        CommonOps_DDRM.changeSign(single);
        DMatrixRMaj pair = new DMatrixRMaj(2 * n, 2 * n);
        CommonOps_DDRM.insert(single, pair, 0, 0);
        CommonOps_DDRM.insert(single, pair, n, n);
        for (int i = 0; i < n; i++) {
            single.add(i, i, GAMMA / step);
            pair.add(i, i, ALPHA / step);
            pair.add(n + i, n + i, ALPHA / step);
            pair.set(i, n + i, -BETA / step);
            pair.set(n + i, i, BETA / step);
        }
        real = LinearSolverFactory_DDRM.lu(n);
        complex = LinearSolverFactory_DDRM.lu(2 * n);
        real.setA(single);
        complex.setA(pair);
    }

    /** ΔZ for R, each with a row for each stage. */
    DMatrixRMaj solve(DMatrixRMaj residual) {
        double[] parts = CommonOps_DDRM.mult(T_INVERSE, residual, null).data;
        System.arraycopy(solveReal(Arrays.copyOf(parts, n)), 0, parts, 0, n);
        System.arraycopy(solve(complex, Arrays.copyOfRange(parts, n, 3 * n)), 0, parts, n, 2 * n);
        return CommonOps_DDRM.mult(T, DMatrixRMaj.wrap(3, n, parts), null);
    }

    /** (γ/h − J)⁻¹ b. */
    double[] solveReal(double[] b) {
        return solve(real, b);
    }

    private static double[] solve(LinearSolverDense<DMatrixRMaj> solver, double[] b) {
        DMatrixRMaj x = new DMatrixRMaj(b.length, 1);
        solver.solve(new DMatrixRMaj(b), x);
        return x.data;
    }

    /** With N = M − α: (N² + β²) e is the real eigenvector, t₂ = (M − γ) e lies in the other plane, and t₃ = N t₂ / β. */
    private static DMatrixRMaj basis() {
        DMatrixRMaj e = new DMatrixRMaj(new double[] {0, 0, 1});
        DMatrixRMaj first = shifted(shifted(e, ALPHA), ALPHA);
        CommonOps_DDRM.addEquals(first, BETA * BETA, e);
        DMatrixRMaj second = shifted(e, GAMMA);
        DMatrixRMaj third = shifted(second, ALPHA);
        CommonOps_DDRM.divide(third, BETA);
        return CommonOps_DDRM.concatColumnsMulti(first, second, third);
    }

    private static DMatrixRMaj shifted(DMatrixRMaj vector, double shift) {
        DMatrixRMaj product = CommonOps_DDRM.mult(M, vector, null);
        CommonOps_DDRM.addEquals(product, -shift, vector);
        return product;
    }

    private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
        DMatrixRMaj copy = matrix.copy();
        CommonOps_DDRM.invert(copy);
        return copy;
    }
}
