package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.accelerators.internal.auto.local.LocalMixing;
import dev.waveloom.accelerators.internal.auto.local.SavedArrays;
import dev.waveloom.accelerators.internal.auto.local.Trial;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.parallel.internal.Segments;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the secant pairs say of the step that removes a residual r: B(r − Vα) − Xα. The columns of V and X are their Δr and
 * Δx, Vα is a penalised fit to r, and B is the number β or a {@link LocalMixing local matrix}.
 */
final class InverseJacobian {
    /** From this length of x on, no pairs are kept while the local matrix alone is accurate. */
    private static final int LARGE = 20_000;

    /** The tests in a row that the implied pairs may lose before they are dropped. */
    private static final int PATIENCE = 20;

    private final VectorHistory history;
    private final MemoryBudget budget;
    private final SecantPairs pairs;
    private final RegularisationSelector selector = new RegularisationSelector();
    private final Trial implying = new Trial(PATIENCE);
    private @Nullable LocalMixing local;
    private SavedArrays savedLocal = new SavedArrays();

    /** The α of the last residual. */
    private double[] alpha = {};

    private double unexplained = 1;

    InverseJacobian(VectorHistory history, MemoryBudget budget) {
        this.history = history;
        this.budget = budget;
        pairs = new SecantPairs(history);
    }

    void beginWindow(Layout layout) {
        if (local == null) {
            local = LocalMixing.restored(layout, budget.bytes() / 2, savedLocal);
            savedLocal = new SavedArrays();
        }
        local.beginWindow();
    }

    /** Notes the factor by which the last step has changed ‖r‖. */
    void judge(double reduction) {
        local().judge(reduction);
    }

    /**
     * Learns a pair, whose arrays it overwrites, and fits the base point's residual.
     *
     * @param ageing how far the step went, as a share of the furthest that x has moved
     */
    void learn(double[] dr, double[] dx, BasePoint.Distances distances, double ageing, BasePoint base) {
        boolean isLocalWaiting = local().prepare();
        if (isLocalWaiting && pairs.count() == 0) {
            double drNorm = history.norm(distances.dr());
            double dxNorm = history.norm(distances.dx());
            learnLocally(dr, dx, Leftover.whole(drNorm * drNorm, history.dot(dr, dx), dxNorm * dxNorm));
            isLocalWaiting = false;
            if (localSuffices()) {
                fit(base);
                return;
            }
        }
        PairLimits limits = limits(history.layout());
        List<double[]> implied = ShiftedPairs.of(history, dr, dx, implying.isDue() ? limits.delays() : 0);
        pairs.keepNewest(limits.measured() - 1, implying.isDue() ? limits.implied() - implied.size() / 2 : 0);
        int older = pairs.count();
        double[] dots = pairs.add(dr, dx, implied, base.residual());
        double[][] gram = history.gram();
        Leftover leftover = selector.score(new SecantFit(pairs, gram, older), older, gram);
        if (implying.isDue()) {
            implying.failsWith(selector.regularisation().withImplied(), PATIENCE);
        } else {
            implying.waitForPair();
        }
        if (isLocalWaiting && leftover.isResolved()) {
            history.addCombination(combination(leftover.alpha(), -1, 0), dr);
            history.addCombination(combination(leftover.alpha(), 0, -1), dx);
            learnLocally(dr, dx, leftover);
        }
        selector.adaptMixing(leftover);
        pairs.ageBy(ageing);
        if (localSuffices()) {
            pairs.keepNewest(0, 0);
            fit(base);
        } else {
            fit(dots, gram, base);
        }
    }

    /** Fits the base point's residual. */
    void fit(BasePoint base) {
        fit(history.appendAndProbe(List.of(), base.residual()), history.gram(), base);
    }

    /** The share of the fitted residual that the pairs cannot explain. */
    double unexplained() {
        return unexplained;
    }

    /** Writes the step that should remove the fitted residual; false if nothing is known. */
    boolean step(double[] residual, double[] work, double[] step) {
        double beta = selector.mixing();
        if (local().isTrusted()) {
            if (alpha.length > 0) {
                Segments.copy(residual, 0, work, 0, work.length);
                history.addCombination(combination(alpha, -1, 0), work);
            }
            local().apply(alpha.length > 0 ? work : residual, beta, step);
            history.addCombination(combination(alpha, 0, -1), step);
            return true;
        }
        Segments.forEach(0, step.length, (from, to) -> {
            System.arraycopy(residual, from, step, from, to - from);
            Vectors.scale(beta, step, from, to);
        });
        history.addCombination(combination(alpha, -beta, -1), step);
        return alpha.length > 0;
    }

    void noteStall(FieldNorms residual) {
        pairs.raiseNoiseTo(residual);
    }

    void endWindow(FieldNorms lastResidual) {
        pairs.endWindow(lastResidual);
    }

    /** The local matrices cannot unlearn, so they start afresh. */
    void abandonWindow() {
        pairs.abandonWindow();
        local = null;
    }

    void regrid(Regrid regrid) {
        local = new LocalMixing(regrid.to(), budget.bytes() / 2);
        pairs.keepNewest(limits(regrid.to()).measured(), 0);
        history.regrid(regrid);
        pairs.ageBy(1);
    }

    void save(StateWriter state) {
        pairs.save(state.child("pairs"));
        selector.save(state.child("calibration"));
        state.putDoubles("implying", implying.state());
        if (local == null) {
            savedLocal.forEach(SavedArrays.write(state));
        } else {
            local.save(SavedArrays.write(state));
        }
    }

    void load(StateReader state) {
        pairs.load(state.child("pairs"));
        selector.load(state.child("calibration"));
        if (state.has("implying")) {
            implying.restore(state.getDoubles("implying"));
        }
        savedLocal = SavedArrays.read(state);
    }

    private void fit(double[] dots, double[][] gram, BasePoint base) {
        SecantFit fit = new SecantFit(pairs, gram, pairs.count());
        alpha = fit.coefficients(dots, selector.regularisation());
        unexplained = fit.relativeResidual(
                alpha, dots, history.norm(base.residualNorms().orElseThrow()));
    }

    private void learnLocally(double[] v, double[] w, Leftover leftover) {
        double vv = leftover.vv();
        double[] weights = history.weights(Math.sqrt(vv));
        if (Double.isFinite(Vectors.norm(weights) + leftover.ww() / vv)) {
            double scalarMiss = leftover.miss(leftover.bestMixing()) / vv;
            local().learn(
                            new LocalMixing.Pair(v, w, weights, leftover.ww() / vv, scalarMiss, leftover.floor() / vv),
                            selector.mixing());
        }
    }

    private boolean localSuffices() {
        return history.layout().size() >= LARGE && local().isAccurate();
    }

    /** The coefficients of a · Vα + b · Xα, for as many pairs as α has. */
    private double[] combination(double[] coefficients, double a, double b) {
        double[] c = new double[history.size()];
        for (int j = 0; j < coefficients.length; j++) {
            c[2 * j] = a * coefficients[j];
            c[2 * j + 1] = b * coefficients[j];
        }
        return c;
    }

    private PairLimits limits(Layout layout) {
        return PairLimits.of(history, layout, budget.less((double) local().bytes()));
    }

    private LocalMixing local() {
        return Objects.requireNonNull(local, "no window has begun");
    }
}
