package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.quasinewton.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Anderson acceleration with a penalised fit, the iteration of {@code auto}. From a base point x with residual r it steps by β(r − Vα) − Xα, where the columns of V
 * and X are the Δr and Δx of all pairs, and Vα is a penalised fit to r.
 */
final class RegularisedAnderson {
    private static final int MAX_PAIRS = 100;

    /** The share of r to step by while nothing is known: small, since the coupling may be very strong. */
    private static final double FIRST_STEP = 0.01;

    private static final double BACKTRACKING = 0.25;

    /** A step that changes r by less than this share of itself ran along a plateau. Its pair would invite a huge step. */
    private static final double PLATEAU = 1e-8;

    /** The minimum cosine between r and a plateau that tells which way to cross it. */
    private static final double MIN_COSINE = 0.1;

    private final VectorHistory history;
    private final MemoryBudget budget;
    private final SecantPairs pairs;
    private final RegularisationSelector selector = new RegularisationSelector();
    private final TrustRegion trustRegion;
    private final StallDetector stallDetector;
    private FieldScales scales;
    private FieldScales scalesAtStart;

    private final BasePoint base = new BasePoint();
    private double[] baseResidual = {};
    private @Nullable FieldNorms baseNorms;
    /** The α of the base point. */
    private double[] alpha = {};

    private boolean regridded;
    private int equalResiduals;
    private boolean onPlateau;
    private double[] dx = {};
    private double[] dr = {};

    RegularisedAnderson(VectorHistory history, MemoryBudget budget) {
        this.history = history;
        this.budget = budget;
        pairs = new SecantPairs(history);
        trustRegion = new TrustRegion(history);
        stallDetector = new StallDetector(history);
        scales = FieldScales.none(history.layout());
        scalesAtStart = scales;
        allocate(history.layout().size());
    }

    void beginWindow(Layout layout) {
        base.beginWindow(layout);
        baseNorms = null;
        equalResiduals = 0;
        scalesAtStart = scales;
        trustRegion.beginWindow(scales.accepted());
        stallDetector.reset();
    }

    /** Learns from an iteration, makes it the base point unless it went too far, and fits the base's residual. */
    void observe(Iteration iteration, boolean solves) {
        Layout layout = iteration.layout();
        double[] r = iteration.residual();
        scales = scales.including(iteration, solves, dx);
        history.setUnits(scales.output());
        FieldNorms norms = FieldNorms.ofResidual(iteration);
        double relativeStep = -1;
        boolean accepted = true;
        onPlateau = false;
        if (baseNorms != null) {
            Vectors.subtract(iteration.input(), base.x(), dx, 0, dx.length);
            Vectors.subtract(r, baseResidual, dr, 0, dr.length);
            FieldNorms step = FieldNorms.of(layout, dx);
            FieldNorms change = FieldNorms.of(layout, dr);
            // On another grid H is another function, and the old base no longer counts.
            accepted = solves || trustRegion.accepts(step, change, baseNorms, norms) || regridded;
            onPlateau = history.norm(change) < PLATEAU * history.norm(step);
            if (!onPlateau && history.norm(change) > 1e-14 * history.norm(norms) && history.norm(step) > 0) {
                relativeStep = history.norm(step) / history.norm(scales.input());
                equalResiduals = 0;
            } else {
                equalResiduals++;
            }
        }
        if (accepted) {
            base.moveTo(iteration.input());
            System.arraycopy(r, 0, baseResidual, 0, r.length);
            baseNorms = norms;
            if (!solves && stallDetector.stallsAt(norms)) {
                pairs.raiseNoiseTo(norms);
            }
        }
        regridded = false;
        double[] dots;
        double[][] gram;
        if (relativeStep >= 0) {
            pairs.keepNewest(maxPairs(layout) - 1);
            dots = pairs.add(dr, dx, baseResidual);
            gram = history.gram();
            selector.score(pairs, gram);
            pairs.age(Double.isFinite(relativeStep) ? relativeStep : 1);
        } else {
            dots = history.appendAndProbe(List.of(), baseResidual);
            gram = history.gram();
        }
        SecantPairs.Fit fit = pairs.fit(gram, pairs.count());
        alpha = fit.coefficients(dots, selector.regularisation());
        stallDetector.expect(fit.relativeResidual(alpha, dots, history.norm(Objects.requireNonNull(baseNorms))));
    }

    /** Fills {@code next} with the base point plus a step. */
    void step(double[] next) {
        double[] x = base.x();
        if (alpha.length > 0 && equalResiduals == 0) {
            double beta = selector.mixing();
            double[] c = new double[2 * alpha.length];
            for (int j = 0; j < alpha.length; j++) {
                c[2 * j] = -beta * alpha[j];
                c[2 * j + 1] = -alpha[j];
            }
            Arrays.setAll(next, i -> beta * baseResidual[i]);
            history.addCombination(c, next);
            FieldNorms step = FieldNorms.of(history.layout(), next);
            if (Vectors.norm(step.byField()) < Double.MAX_VALUE / 4) {
                Vectors.step(x, trustRegion.stepFactor(step, scales), next, next);
                return;
            }
        }
        double omega = Math.min(1, Math.scalb(FIRST_STEP, 2 * equalResiduals));
        if (!(onPlateau && followPlateau(omega, next))) {
            // With no pair, or after a step that r did not feel, relaxing finds a new direction.
            Vectors.step(x, omega, baseResidual, next);
        }
    }

    /** Steps by ω‖r‖ along the last step, the way that r points; false if r is across it. Relaxing would leave the plateau. */
    private boolean followPlateau(double omega, double[] next) {
        double residual = length(baseResidual);
        double scale = residual / length(dx);
        // For a and b of one length, ‖a + b‖² = 2‖a‖²(1 + cos).
        Vectors.step(baseResidual, scale, dx, next);
        double sum = length(next) / residual;
        double cosine = sum * sum / 2 - 1;
        Vectors.step(base.x(), Math.copySign(omega * scale, cosine), dx, next);
        return Double.isFinite(cosine) && Math.abs(cosine) > MIN_COSINE;
    }

    private double length(double[] vector) {
        return history.norm(FieldNorms.of(history.layout(), vector));
    }

    /** Takes a quarter of a rejected step, and keeps later ones as short. */
    void retreat(double[] rejected, double[] next) {
        Vectors.subtract(rejected, base.x(), dx, 0, dx.length);
        trustRegion.limitTo(FieldNorms.of(history.layout(), dx).times(BACKTRACKING));
        Vectors.step(base.x(), BACKTRACKING, dx, next);
    }

    void endWindow(Iteration last, boolean converged) {
        observe(last, converged);
        pairs.endWindow(FieldNorms.ofResidual(last));
    }

    void abandonWindow() {
        pairs.abandonWindow();
        scales = scalesAtStart;
    }

    void regrid(Regrid regrid) {
        pairs.keepNewest(maxPairs(regrid.to()));
        history.regrid(regrid);
        pairs.age(1);
        stallDetector.reset();
        base.regrid(regrid);
        double[] old = baseResidual;
        allocate(regrid.to().size());
        regrid.difference(old, baseResidual);
        regridded = true;
    }

    void save(StateWriter state) {
        pairs.save(state.child("pairs"));
        selector.save(state.child("calibration"));
        scales.save(state.child("extent"));
    }

    void load(StateReader state) {
        pairs.load(state.child("pairs"));
        selector.load(state.child("calibration"));
        scales = FieldScales.load(state.child("extent"));
    }

    private int maxPairs(Layout layout) {
        return budget.vectors(layout, 4, 2 * MAX_PAIRS) / 2;
    }

    private void allocate(int size) {
        baseResidual = new double[size];
        dx = new double[size];
        dr = new double[size];
    }
}
