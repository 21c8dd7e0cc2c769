package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.quasinewton.internal.Vectors;

/** The iteration of {@code auto}: Anderson acceleration by an {@link InverseJacobian}, within a {@link TrustRegion}. */
final class RegularisedAnderson {
    /** The share of r to step by while nothing is known: small, since the coupling may be very strong. */
    private static final double FIRST_STEP = 0.01;

    private static final double BACKTRACKING = 0.25;

    /** A step that changes r by less than this share of itself ran along a plateau. Its pair would invite a huge step. */
    private static final double PLATEAU = 1e-8;

    /** The minimum cosine between r and a plateau that tells which way to cross it. */
    private static final double MIN_COSINE = 0.1;

    /** A residual below this share of its field is round-off. */
    private static final double ROUND_OFF = 1e-12;

    /** Below this residual, one step in so many holds the fields that are at round-off. */
    private static final double NEAR = 1e-6;

    private static final int HOLD_EVERY = 10;

    /** A field is held only at this share of its size, since another field may magnify what is left. */
    private static final double LAST_BITS = 1e-15;

    /** After so many iterations of a window, a field that moves so many times further than ever has overshot. */
    private static final int FIRST_ITERATIONS = 3;

    private static final double MAX_WIDENING = 10;

    private final VectorHistory history;
    private final InverseJacobian jacobian;
    private final TrustRegion trustRegion;
    private final StallDetector stallDetector;
    private final StepAccuracy accuracy = new StepAccuracy();
    private final BasePoint base;
    private FieldScales scales;
    private FieldScales scalesAtStart;

    private int observed;
    private boolean regridded;
    private int equalResiduals;
    private boolean onPlateau;
    private double[] dx;
    private double[] dr;

    RegularisedAnderson(VectorHistory history, MemoryBudget budget) {
        this.history = history;
        jacobian = new InverseJacobian(history, budget);
        trustRegion = new TrustRegion(history);
        stallDetector = new StallDetector(history);
        base = new BasePoint(history.layout());
        scales = FieldScales.none(history.layout());
        scalesAtStart = scales;
        dx = new double[history.layout().size()];
        dr = new double[dx.length];
    }

    void beginWindow(Layout layout) {
        base.beginWindow(layout);
        jacobian.beginWindow(layout);
        observed = 0;
        equalResiduals = 0;
        scalesAtStart = scales;
        trustRegion.beginWindow(scales.accepted());
        stallDetector.reset();
    }

    /** Learns from an iteration, makes it the base point unless it went too far, and fits the base's residual. */
    void observe(Iteration iteration, boolean solves) {
        BasePoint.Distances distances = base.compare(iteration, dx, dr);
        FieldScales widened = scales.including(iteration, distances, solves);
        // An overshoot must not be judged in units that it has set itself. The first iterations have no others.
        boolean isOutlier = ++observed > FIRST_ITERATIONS && widened.exceeds(scales, MAX_WIDENING);
        history.setUnits(isOutlier ? scales.output() : widened.output());
        FieldNorms norms = FieldNorms.ofResidual(iteration);
        double step = history.norm(distances.dx());
        double change = history.norm(distances.dr());
        boolean accepted = true;
        boolean isPair = false;
        onPlateau = false;
        if (base.residualNorms().isPresent()) {
            FieldNorms before = base.residualNorms().get();
            double reduction = history.norm(norms) / history.norm(before);
            jacobian.judge(reduction);
            if (history.norm(before) > ROUND_OFF * history.norm(FieldNorms.ofOutput(iteration))) {
                accuracy.note(reduction);
            }
            // On another grid H is another function, and the old base no longer counts.
            accepted = solves || trustRegion.accepts(distances.dx(), distances.dr(), before, norms) || regridded;
            onPlateau = change < PLATEAU * step;
            isPair = !onPlateau && change > 1e-14 * history.norm(norms) && step > 0;
            equalResiduals = isPair ? 0 : equalResiduals + 1;
        }

        if (accepted || !isOutlier) {
            scales = widened;
            history.setUnits(scales.output());
        }
        if (accepted) {
            base.moveTo(iteration, norms);
            if (!solves && stallDetector.stallsAt(norms)) {
                jacobian.noteStall(norms);
            }
        }
        regridded = false;
        if (isPair) {
            double ageing = step / history.norm(scales.input());
            jacobian.learn(dr, dx, distances, Double.isFinite(ageing) ? ageing : 1, base);
        } else {
            jacobian.fit(base);
        }
        stallDetector.expect(jacobian.unexplained());
    }

    /** Fills {@code next} with the base point plus a step. */
    void step(double[] next) {
        boolean isNear = history.norm(base.residualNorms().orElseThrow()) < NEAR;
        if (!(isNear && observed % HOLD_EVERY == 0 && base.holdSettledFields(LAST_BITS, next))) {
            step(1, next);
        }
    }

    /** Fills in the solution that the predictor is to learn, after a window's last iteration. */
    void estimate(double[] solution) {
        step(accuracy.shareOfLastStep(), solution);
    }

    private void step(double share, double[] next) {
        if (equalResiduals == 0 && jacobian.step(base.residual(), dr, next)) {
            FieldNorms step = FieldNorms.of(history.layout(), next);
            if (Vectors.norm(step.byField()) < Double.MAX_VALUE / 4) {
                base.step(share * trustRegion.stepFactor(step, scales), next, next);
                return;
            }
        }
        double omega = Math.min(1, Math.scalb(FIRST_STEP, 2 * equalResiduals));
        if (!(onPlateau && followPlateau(omega, next))) {
            // With no pair, or after a step that r did not feel, relaxing finds a new direction.
            base.step(omega, base.residual(), next);
        }
    }

    /** Steps by ω‖r‖ along the last step, the way that r points; false if r is across it. Relaxing would leave the plateau. */
    private boolean followPlateau(double omega, double[] next) {
        double residual = length(base.residual());
        double scale = residual / length(dx);
        // For a and b of one length, ‖a + b‖² = 2‖a‖²(1 + cos).
        Vectors.step(base.residual(), scale, dx, next);
        double sum = length(next) / residual;
        double cosine = sum * sum / 2 - 1;
        base.step(Math.copySign(omega * scale, cosine), dx, next);
        return Double.isFinite(cosine) && Math.abs(cosine) > MIN_COSINE;
    }

    private double length(double[] vector) {
        return history.norm(FieldNorms.of(history.layout(), vector));
    }

    /** Takes a quarter of a rejected step, and keeps later ones as short. */
    void retreat(double[] rejected, double[] next) {
        jacobian.judge(Double.POSITIVE_INFINITY);
        Vectors.subtract(rejected, base.x(), dx, 0, dx.length);
        trustRegion.limitTo(FieldNorms.of(history.layout(), dx).times(BACKTRACKING));
        base.step(BACKTRACKING, dx, next);
    }

    void endWindow(Iteration last, boolean converged) {
        observe(last, converged);
        jacobian.endWindow(FieldNorms.ofResidual(last));
    }

    void abandonWindow() {
        jacobian.abandonWindow();
        scales = scalesAtStart;
    }

    void regrid(Regrid regrid) {
        jacobian.regrid(regrid);
        stallDetector.reset();
        base.regrid(regrid);
        dx = new double[regrid.to().size()];
        dr = new double[dx.length];
        regridded = true;
    }

    void save(StateWriter state) {
        jacobian.save(state);
        accuracy.save(state);
        scales.save(state.child("extent"));
    }

    void load(StateReader state) {
        jacobian.load(state);
        accuracy.load(state);
        scales = FieldScales.load(state.child("extent"));
    }
}
