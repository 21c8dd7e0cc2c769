package dev.waveloom.fmu.internal.model;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The waveforms of all inputs over one window, in a form that can be sent to the FMU's process. */
public final class InputSplines implements Serializable {
    private static final long serialVersionUID = 1;

    private final int[] degrees;
    private final double[][] knots;
    private final double[][][] coefficients;

    public InputSplines(List<PiecewisePolynomial> splines) {
        degrees = splines.stream().mapToInt(PiecewisePolynomial::degree).toArray();
        knots = splines.stream().map(PiecewisePolynomial::knots).toArray(double[][]::new);
        coefficients = splines.stream()
                .map(spline -> IntStream.range(0, spline.count())
                        .mapToObj(j -> spline.coefficient(j).clone())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /** The function from a time, which round-off may put just outside the window, to the values of all inputs. */
    DoubleFunction<double[]> function() {
        List<PiecewisePolynomial> splines = IntStream.range(0, degrees.length)
                .mapToObj(k -> PiecewisePolynomial.bspline(degrees[k], knots[k], coefficients[k]))
                .toList();
        int size =
                Arrays.stream(coefficients).mapToInt(spline -> spline[0].length).sum();
        return time -> {
            double[] all = new double[size];
            int offset = 0;
            for (int k = 0; k < degrees.length; k++) {
                double[] values = new double[coefficients[k][0].length];
                splines.get(k)
                        .evaluate(
                                Math.max(knots[k][degrees[k]], Math.min(knots[k][coefficients[k].length], time)),
                                values);
                System.arraycopy(values, 0, all, offset, values.length);
                offset += values.length;
            }
            return all;
        };
    }
}
