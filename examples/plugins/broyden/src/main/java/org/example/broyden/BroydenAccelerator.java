package org.example.broyden;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Broyden's first ("good") method for r(x) = H(x) − x = 0: x′ = x − Gr, where G approximates the inverse Jacobian of r.
 * From G = −ωI, each pair of differences Δx, Δr adds the rank-one term that makes GΔr = Δx:
 *
 * <pre>G ← G + (Δx − GΔr)(GᵀΔx)ᵀ / (ΔxᵀGΔr)</pre>
 *
 * G is kept as its terms, so memory is linear in the length of x, and is carried from window to window. It does not
 * override {@code regrid}, so Waveloom starts a new instance when the sample times change.
 */
final class BroydenAccelerator implements Accelerator {
    /** The matrix uvᵀ. */
    private record Term(double[] u, double[] v) {}

    /** An update is skipped where Δx and GΔr are this near to orthogonal, since it divides by their product. */
    private static final double MIN_COSINE = 1e-6;

    private static final double[] NONE = {};

    private final double omega;
    private final int maxRank;
    private final List<Term> terms = new ArrayList<>();
    private double[] lastInput = NONE;
    private double[] lastResidual = NONE;

    BroydenAccelerator(double omega, int maxRank) {
        this.omega = omega;
        this.maxRank = maxRank;
    }

    @Override
    public void beginWindow(Layout layout) {
        lastInput = NONE; // H changes between windows, so no difference may span two.
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        double[] x = iteration.input();
        double[] r = iteration.residual();
        if (lastInput.length > 0) {
            update(minus(x, lastInput), minus(r, lastResidual));
        }
        lastInput = x.clone(); // The iteration's arrays are only lent.
        lastResidual = r.clone();
        double[] step = multiply(r, false);
        Arrays.setAll(next, i -> x[i] - step[i]);
    }

    @Override
    public void abandonWindow() {
        terms.clear();
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        for (int k = 0; k < terms.size(); k++) {
            state.putDoubles("u" + k, terms.get(k).u());
            state.putDoubles("v" + k, terms.get(k).v());
        }
    }

    @Override
    public void load(StateReader state) {
        for (int k = 0; state.has("u" + k); k++) {
            terms.add(new Term(state.getDoubles("u" + k), state.getDoubles("v" + k)));
        }
    }

    private void update(double[] dx, double[] dr) {
        if (terms.size() == maxRank) {
            terms.clear(); // Each term builds on those before it, so the oldest cannot go alone.
        }
        double[] predicted = multiply(dr, false);
        double product = dot(dx, predicted);
        if (Math.abs(product) > MIN_COSINE * Math.sqrt(dot(dx, dx)) * Math.sqrt(dot(predicted, predicted))) {
            double[] u = new double[dx.length];
            Arrays.setAll(u, i -> (dx[i] - predicted[i]) / product);
            terms.add(new Term(u, multiply(dx, true)));
        }
    }

    /** Gy, or Gᵀy. */
    private double[] multiply(double[] y, boolean transposed) {
        double[] result = Arrays.stream(y).map(value -> -omega * value).toArray();
        for (Term term : terms) {
            double[] column = transposed ? term.v() : term.u();
            double weight = dot(transposed ? term.u() : term.v(), y);
            Arrays.setAll(result, i -> result[i] + weight * column[i]);
        }
        return result;
    }

    private static double[] minus(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - b[i]);
        return difference;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
