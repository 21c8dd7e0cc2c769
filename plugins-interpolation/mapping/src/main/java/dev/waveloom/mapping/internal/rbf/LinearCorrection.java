package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.search.internal.PointCloud;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Makes a partition of unity exact for linear fields again. A flat patch cannot see a slope across itself, and misses
 * it at a target that stands off; the whole mesh can. So M becomes M + D F, where F fits a linear function to the whole
 * field by least squares, and D is what M misses of each linear function.
 */
final class LinearCorrection implements LinearOperator {
    private static final double ROUND_OFF = 1e-13;

    private final LinearOperator patches;

    /** F and Dᵀ, with a row for each linear function. */
    private final double[][] fit;

    private final double[][] defect;

    LinearCorrection(LinearOperator patches, PointCloud sources, PointCloud targets) {
        this.patches = patches;
        LocalFrame frame = new LocalFrame(
                sources, sources.vertices(), targets, targets.vertices(), LocalFrame.Flatness.LINEAR_FIT);
        double[][] linear = frame.barycentric(frame.coordinates(sources, sources.vertices()));
        fit = leastSquares(linear);

        defect = frame.barycentric(frame.coordinates(targets, targets.vertices()));
        double[] mapped = new double[targets.size()];
        for (int a = 0; a < defect.length; a++) {
            patches.apply(linear[a], mapped, 1);
            for (int i = 0; i < mapped.length; i++) {
                defect[a][i] -= mapped[i];
            }
        }
    }

    /** (L Lᵀ)⁻¹ L. The anchors' functions are of order 1 on any mesh, so these normal equations are harmless. */
    private static double[][] leastSquares(double[][] linear) {
        DMatrixRMaj functions = new DMatrixRMaj(linear);
        DMatrixRMaj gram = CommonOps_DDRM.multTransB(functions, functions, null);
        CommonOps_DDRM.invert(gram);
        return CommonOps_DDRM.mult(gram, functions, null).get2DData();
    }

    /** Whether the patches miss more than round-off. */
    boolean isNeeded() {
        return Arrays.stream(defect).flatMapToDouble(Arrays::stream).anyMatch(value -> Math.abs(value) > ROUND_OFF);
    }

    /** Adds, for each target, a bound on how much this correction magnifies errors in the sources. */
    void addAmplifications(double[] amplifications) {
        for (int a = 0; a < fit.length; a++) {
            double amplification = Arrays.stream(fit[a]).map(Math::abs).sum();
            for (int i = 0; i < amplifications.length; i++) {
                amplifications[i] += amplification * Math.abs(defect[a][i]);
            }
        }
    }

    @Override
    public void apply(double[] source, double[] target, int components) {
        patches.apply(source, target, components);
        addProduct(defect, fit, source, target, components);
    }

    @Override
    public void applyTransposed(double[] target, double[] source, int components) {
        patches.applyTransposed(target, source, components);
        addProduct(fit, defect, target, source, components);
    }

    /** Adds leftᵀ · right · input to the output. */
    private static void addProduct(double[][] left, double[][] right, double[] input, double[] output, int components) {
        for (int a = 0; a < left.length; a++) {
            for (int component = 0; component < components; component++) {
                double coefficient = 0;
                for (int i = 0; i < right[a].length; i++) {
                    coefficient += right[a][i] * input[i * components + component];
                }
                for (int i = 0; i < left[a].length; i++) {
                    output[i * components + component] += coefficient * left[a][i];
                }
            }
        }
    }
}
