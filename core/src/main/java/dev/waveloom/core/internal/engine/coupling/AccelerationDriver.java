package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.data.MeshChange;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.parallel.internal.Segments;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Has the predictor and the accelerator choose each x, and checks what they give. A scheme that does not iterate has no
 * accelerator, and a one-way coupling has no predictor either.
 */
public final class AccelerationDriver implements FixedPointProblem.Observer {
    /** By then a step that is quartered each time has shrunk a millionfold. */
    private static final int MAX_RETREATS = 10;

    private static final String X = "an x";

    private final FixedPointProblem problem;
    private final Optional<? extends Guarded<Predictor>> predictor;
    private final Optional<? extends Guarded<Accelerator>> accelerator;
    private final boolean resetOnRemesh;
    private final Map<Participant, IntermediateFields> intermediates = new HashMap<>();

    private Layout predicted = Layout.of(0, 1);
    private int retreats;

    public AccelerationDriver(
            FixedPointProblem problem,
            Optional<? extends Guarded<Predictor>> predictor,
            Optional<? extends Guarded<Accelerator>> accelerator,
            boolean resetOnRemesh) {
        this.resetOnRemesh = resetOnRemesh;
        this.problem = problem;
        this.predictor = predictor;
        this.accelerator = accelerator;
    }

    /** Sets a window's first x. */
    void predict() {
        predicted = problem.layout();
        retreats = 0;
        predictor.ifPresent(guarded -> {
            guarded.run(plugin -> plugin.predict(predicted, problem.input()));
            FilledVectors.check(guarded, problem.input(), X);
        });
        accelerator.ifPresent(guarded -> guarded.run(plugin -> plugin.beginWindow(predicted)));
    }

    /** Sets the next x: the accelerator's, or the criterion's probe, in which case the accelerator only learns. */
    void accelerate(Optional<double[]> probe) {
        Guarded<Accelerator> guarded = accelerator.orElseThrow();
        double[] next = FilledVectors.marked(problem.spare());
        guarded.run(plugin -> plugin.next(problem, next));
        FilledVectors.check(guarded, next, X);
        probe.ifPresent(x -> System.arraycopy(x, 0, next, 0, next.length));
        retreats = 0;
        problem.adoptSpare();
    }

    /** Sets another x in place of one that a solver rejected; false if there is none. */
    boolean retreat() {
        double[] good = problem.lastGood();
        if (accelerator.isEmpty() || ++retreats > MAX_RETREATS || Arrays.equals(good, problem.input())) {
            return false;
        }
        double[] next = FilledVectors.marked(problem.spare());
        if (!accelerator.get().call(plugin -> plugin.retreat(good, problem.input(), next))) {
            return false;
        }
        FilledVectors.check(accelerator.get(), next, X);
        problem.adoptSpare();
        return true;
    }

    /** Ends a window with its last iteration, from which the predictor learns. */
    void endWindow(boolean converged) {
        boolean estimated = accelerator.isPresent() && estimate(accelerator.get(), converged);
        Layout layout = problem.layout();
        predictor.ifPresent(guarded -> {
            if (layout != predicted && !guarded.call(plugin -> plugin.regrid(problem.resampling(predicted, layout)))) {
                guarded.renew();
            }
            double[] solution = problem.spare();
            if (!estimated) {
                // H(x) holds the run's results, which a predictor must not be able to change.
                Segments.copy(problem.output(), 0, solution, 0, solution.length);
            }
            guarded.run(plugin -> plugin.accept(layout, solution));
        });
    }

    /** Gives up a window, and goes back to the grid that it began on. */
    void abandonWindow() {
        problem.moveTo(predicted, this);
        accelerator.ifPresent(guarded -> guarded.run(Accelerator::abandonWindow));
    }

    /** Between two windows: carries the accelerator's history to new meshes, if it can. The predictor starts afresh. */
    void remesh(List<MeshChange> changes) {
        predictor.ifPresent(Guarded::renew);
        accelerator.ifPresent(guarded -> {
            if (!problem.remapping(changes)
                    .map(map -> guarded.call(plugin -> plugin.remesh(map)))
                    .orElse(false)) {
                guarded.renew();
            }
        });
    }

    /** Later passes are to be exchanged on the new meshes. A block method is in mid-step, so its fields wait. */
    @Override
    public void remeshed() {
        accelerator
                .filter(guarded -> !guarded.call(Accelerator::actsBetweenSolvers))
                .ifPresent(guarded -> {
                    Optional<Regrid> map = problem.followMeshes();
                    if (map.isPresent()) {
                        predictor.ifPresent(Guarded::renew);
                        predicted = problem.layout();
                    }
                    if (resetOnRemesh) {
                        Arrays.fill(problem.input(), 0);
                        beginAfresh(guarded);
                    } else if (map.isPresent() && !guarded.call(plugin -> plugin.remesh(map.get()))) {
                        beginAfresh(guarded);
                    }
                });
    }

    /** Starts the predictor afresh, which must not extrapolate across a jump. */
    void forgetTrend() {
        predictor.ifPresent(Guarded::renew);
    }

    @Override
    public void between(Participant solver) {
        if (accelerator.isPresent() && accelerator.get().call(Accelerator::actsBetweenSolvers)) {
            intermediates
                    .computeIfAbsent(solver, any -> new IntermediateFields(solver, problem))
                    .offerTo(accelerator.get());
        }
    }

    @Override
    public void regridded(Regrid regrid) {
        if (accelerator.isPresent() && !accelerator.get().call(plugin -> plugin.regrid(regrid))) {
            beginAfresh(accelerator.get());
        }
    }

    private void beginAfresh(Guarded<Accelerator> guarded) {
        guarded.renew();
        guarded.run(plugin -> plugin.beginWindow(problem.layout()));
    }

    /** Ends the accelerator's window, and says whether it has put a better solution into the spare buffer. */
    private boolean estimate(Guarded<Accelerator> guarded, boolean converged) {
        guarded.run(plugin -> plugin.endWindow(problem, converged));
        double[] estimate = FilledVectors.marked(problem.spare());
        if (!guarded.call(plugin -> plugin.estimate(problem, estimate))) {
            return false;
        }
        FilledVectors.check(guarded, estimate, X);
        return true;
    }
}
