package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * The textbook RBF interpolant, s(x) = Σⱼ λⱼ φ(‖x − xⱼ‖) + p(x), for any basis and any treatment of the linear
 * polynomial p. It solves one dense system, and suits a few thousand vertices.
 */
final class DirectRbfMapping implements Mapping {
    enum Polynomial {
        /** Solved for together with λ. */
        ON,
        /** Left out. Constants are then not mapped exactly. */
        OFF,
        /** Fitted by least squares first; the radial functions take what it leaves. */
        SEPARATE
    }

    /** A source that is thinner than this share of its size, along some direction, has no slope along it. */
    private static final double FLAT = 1e-5;

    /** The share of random values by which a solve may miss them before the user hears of it. */
    private static final double WARNING_RESIDUAL = 1e-3;

    private final Context context;
    private final DoubleUnaryOperator kernel;
    private final Polynomial polynomial;

    /** Kept, since a program that maps just in time asks again and again from one source. */
    private @Nullable Factors factors;

    DirectRbfMapping(Context context, DoubleUnaryOperator kernel, Polynomial polynomial) {
        this.context = context;
        this.kernel = kernel;
        this.polynomial = polynomial;
    }

    @Override
    public boolean interpolates() {
        return polynomial != Polynomial.OFF;
    }

    @Override
    public LinearOperator between(Mesh source, Mesh target) {
        double needed = Double.BYTES * (double) source.size() * (2.0 * source.size() + target.size());
        if (needed > Runtime.getRuntime().maxMemory() / 2.0
                || (double) source.size() * Math.max(source.size(), target.size()) > Integer.MAX_VALUE / 2.0) {
            throw new SetupException(
                    "this RBF solves one dense system, for which the " + source.size() + " vertices of " + source
                            + " need " + Math.round(needed / 1e6) + " MB; remove its options, to get a local one");
        }
        if (factors == null || factors.source != source) {
            factors = new Factors(source);
        }
        return new Operator(factors, factors.rows(target), factors.trend(target));
    }

    /** The factorised system of one source. */
    private final class Factors {
        final Mesh source;
        final double[] centre;

        /** From (1, x − centre) to linear functions that are orthonormal over the source. */
        final DMatrixRMaj toOrthonormal;

        final DMatrixRMaj sourceTrend;
        final LinearSolverDense<DMatrixRMaj> solver;

        Factors(Mesh source) {
            this.source = source;
            this.centre = IntStream.range(0, source.dimensions())
                    .mapToDouble(axis -> IntStream.range(0, source.size())
                            .mapToDouble(v -> source.coordinate(v, axis))
                            .average()
                            .orElseThrow())
                    .toArray();
            this.toOrthonormal = orthonormalisation();
            this.sourceTrend = trend(source);
            DMatrixRMaj rows = rows(source);
            DMatrixRMaj system = new DMatrixRMaj(rows.numCols, rows.numCols);
            CommonOps_DDRM.insert(rows, system, 0, 0);
            if (polynomial == Polynomial.ON) {
                CommonOps_DDRM.insert(CommonOps_DDRM.transpose(sourceTrend, null), system, source.size(), 0);
            }
            this.solver = LinearSolverFactory_DDRM.lu(system.numRows);
            solver.setA(system.copy());
            checkSolvable(system);
        }

        /** For each vertex of a mesh, the radial functions there, and then any polynomial that is solved for. */
        DMatrixRMaj rows(Mesh mesh) {
            int extra = polynomial == Polynomial.ON ? toOrthonormal.numCols : 0;
            DMatrixRMaj rows = new DMatrixRMaj(mesh.size(), source.size() + extra);
            for (int i = 0; i < mesh.size(); i++) {
                for (int j = 0; j < source.size(); j++) {
                    double square = 0;
                    for (int axis = 0; axis < centre.length; axis++) {
                        double gap = mesh.coordinate(i, axis) - source.coordinate(j, axis);
                        square += gap * gap;
                    }
                    rows.unsafe_set(i, j, kernel.applyAsDouble(Math.sqrt(square)));
                }
            }
            if (extra > 0) {
                CommonOps_DDRM.insert(trend(mesh), rows, 0, source.size());
            }
            return rows;
        }

        DMatrixRMaj trend(Mesh mesh) {
            return CommonOps_DDRM.mult(monomials(mesh), toOrthonormal, null);
        }

        /** Solves for the first rows of a right-hand side, whose others are zero, and gives so many rows. */
        DMatrixRMaj solve(DMatrixRMaj given, int rows) {
            int size = source.size() + (polynomial == Polynomial.ON ? toOrthonormal.numCols : 0);
            DMatrixRMaj padded = new DMatrixRMaj(size, given.numCols);
            CommonOps_DDRM.insert(given, padded, 0, 0);
            DMatrixRMaj solution = new DMatrixRMaj(size, given.numCols);
            solver.solve(padded, solution);
            return CommonOps_DDRM.extract(solution, 0, rows, 0, given.numCols);
        }

        private DMatrixRMaj monomials(Mesh mesh) {
            DMatrixRMaj monomials = new DMatrixRMaj(mesh.size(), 1 + centre.length);
            for (int i = 0; i < mesh.size(); i++) {
                monomials.set(i, 0, 1);
                for (int axis = 0; axis < centre.length; axis++) {
                    monomials.set(i, 1 + axis, mesh.coordinate(i, axis) - centre[axis]);
                }
            }
            return monomials;
        }

        private DMatrixRMaj orthonormalisation() {
            DMatrixRMaj offsets = CommonOps_DDRM.extract(monomials(source), 0, source.size(), 1, 1 + centre.length);
            SingularValueDecomposition_F64<DMatrixRMaj> svd =
                    DecompositionFactory_DDRM.svd(offsets.numRows, offsets.numCols, false, true, true);
            svd.decompose(offsets);
            double[] sizes = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
            double largest = Arrays.stream(sizes).max().orElse(0);
            int[] kept = IntStream.range(0, sizes.length)
                    .filter(k -> sizes[k] > FLAT * largest)
                    .toArray();
            DMatrixRMaj axes = svd.getV(null, false);
            DMatrixRMaj result = new DMatrixRMaj(1 + centre.length, 1 + kept.length);
            result.set(0, 0, 1 / Math.sqrt(source.size()));
            for (int k = 0; k < kept.length; k++) {
                for (int axis = 0; axis < centre.length; axis++) {
                    result.set(1 + axis, 1 + k, axes.get(axis, kept[k]) / sizes[kept[k]]);
                }
            }
            return result;
        }

        private void checkSolvable(DMatrixRMaj system) {
            DMatrixRMaj values = DMatrixRMaj.wrap(
                    system.numRows,
                    1,
                    new SplittableRandom(1).doubles(system.numRows, -1, 1).toArray());
            DMatrixRMaj missed = values.copy();
            CommonOps_DDRM.multAdd(-1, system, solve(values, system.numRows), missed);
            double residual = Arrays.stream(missed.data).map(Math::abs).max().orElse(0);
            String remedy =
                    "; check that no two vertices coincide, also with the dead axes left out, or use a narrower basis, or remove the options of rbf";
            if (!Double.isFinite(residual)) {
                throw new SetupException("the RBF's system on " + source + " is singular" + remedy);
            }
            if (residual > WARNING_RESIDUAL) {
                context.warn(
                        "the RBF's system on " + source + " is ill-conditioned, so that it magnifies noise" + remedy);
            }
        }
    }

    /** M = A·C⁻¹, or with a separate polynomial A·C⁻¹·(I − U·Uᵀ) + V·Uᵀ. C is symmetric. */
    private final class Operator implements LinearOperator {
        private final Factors system;
        private final DMatrixRMaj rows;
        private final DMatrixRMaj targetTrend;

        Operator(Factors system, DMatrixRMaj rows, DMatrixRMaj targetTrend) {
            this.system = system;
            this.rows = rows;
            this.targetTrend = targetTrend;
        }

        @Override
        public void apply(double[] source, double[] target, int components) {
            DMatrixRMaj values = DMatrixRMaj.wrap(source.length / components, components, source.clone());
            DMatrixRMaj result = DMatrixRMaj.wrap(rows.numRows, components, target);
            result.zero();
            if (polynomial == Polynomial.SEPARATE) {
                DMatrixRMaj fit = CommonOps_DDRM.multTransA(system.sourceTrend, values, null);
                CommonOps_DDRM.multAdd(-1, system.sourceTrend, fit, values);
                CommonOps_DDRM.multAdd(targetTrend, fit, result);
            }
            CommonOps_DDRM.multAdd(rows, system.solve(values, rows.numCols), result);
        }

        @Override
        public void applyTransposed(double[] target, double[] source, int components) {
            DMatrixRMaj loads = DMatrixRMaj.wrap(rows.numRows, components, target);
            DMatrixRMaj result = system.solve(CommonOps_DDRM.multTransA(rows, loads, null), source.length / components);
            if (polynomial == Polynomial.SEPARATE) {
                DMatrixRMaj lacking = CommonOps_DDRM.multTransA(targetTrend, loads, null);
                CommonOps_DDRM.multAddTransA(-1, system.sourceTrend, result, lacking);
                CommonOps_DDRM.multAdd(system.sourceTrend, lacking, result);
            }
            System.arraycopy(result.data, 0, source, 0, source.length);
        }
    }
}
