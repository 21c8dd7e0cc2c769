package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.plugin.PluginInstance;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Chooses each x, by the predictor and the accelerator, and checks what they give. A scheme that does not iterate has no
 * accelerator, and a one-way coupling has no predictor either.
 */
@Singleton
public final class AccelerationDriver implements Restartable {
    /** About how many elements of a buffer are marked, to tell whether a plugin filled it. */
    private static final int MARKS = 4096;

    /** By then a step that is quartered each time has shrunk a millionfold. */
    private static final int MAX_RETREATS = 10;

    private final FixedPointProblem unknowns;
    private final Optional<PluginInstance<Predictor>> predictor;
    private final Optional<PluginInstance<Accelerator>> accelerator;

    /** The sample times of the last accepted window, or at first those that the writers announce. */
    private List<double[]> grids = new ArrayList<>();

    private Layout predicted = Layout.of(0, 1);
    private int retreats;

    @Inject
    AccelerationDriver(
            List<CoupledField> fields,
            List<Participant> solvers,
            Optional<PluginInstance<Predictor>> predictor,
            Optional<PluginInstance<Accelerator>> accelerator) {
        List<CoupledField> iterated =
                fields.stream().filter(CoupledField::isIterated).toList();
        this.unknowns = new FixedPointProblem(iterated);
        this.predictor = predictor;
        this.accelerator = accelerator;
        for (CoupledField field : iterated) {
            int steps = solvers.stream()
                    .filter(solver -> field.keepsEverySample() && solver.writes(field))
                    .findAny()
                    .map(writer -> writer.steps().orElse(1))
                    .orElse(1);
            double[] grid = new double[steps];
            Arrays.setAll(grid, k -> (k + 1.0) / steps);
            grids.add(grid);
        }
    }

    /** Sets a window's first x. */
    void predict(TimeWindow window) {
        unknowns.begin(window, grids);
        predicted = unknowns.layout();
        retreats = 0;
        predictor.ifPresent(hosted -> {
            hosted.run(plugin -> plugin.predict(predicted, unknowns.input()));
            checkFinite(hosted, unknowns.input());
        });
        accelerator.ifPresent(hosted -> hosted.run(plugin -> plugin.beginWindow(predicted)));
        unknowns.publish();
    }

    /** Pairs x with the H(x) that the solvers have just written, on the grid of the latter. */
    Iteration evaluate() {
        follow(unknowns.writtenLayout());
        unknowns.gather();
        return unknowns;
    }

    /** Sets the next x. */
    void accelerate() {
        PluginInstance<Accelerator> hosted = accelerator.orElseThrow();
        double[] next = marked(unknowns.spare());
        hosted.run(plugin -> plugin.next(unknowns, next));
        checkFinite(hosted, next);
        retreats = 0;
        unknowns.adopt();
    }

    /** Sets another x in place of one that a solver rejected; false if there is none. */
    boolean retreat() {
        double[] good = unknowns.good();
        if (accelerator.isEmpty() || ++retreats > MAX_RETREATS || Arrays.equals(good, unknowns.input())) {
            return false;
        }
        double[] next = marked(unknowns.spare());
        if (!accelerator.get().call(plugin -> plugin.retreat(good, unknowns.input(), next))) {
            return false;
        }
        checkFinite(accelerator.get(), next);
        unknowns.adopt();
        return true;
    }

    /** Ends a window with its last iteration, from which the predictor learns. */
    void accept(boolean converged) {
        boolean estimated = accelerator.isPresent() && estimate(accelerator.get(), converged);
        Layout layout = unknowns.layout();
        predictor.ifPresent(hosted -> {
            if (layout != predicted && !hosted.call(plugin -> plugin.regrid(unknowns.between(predicted, layout)))) {
                hosted.renew();
            }
            double[] solution = unknowns.spare();
            if (!estimated) {
                // H(x) holds the run's results, which a predictor must not be able to change.
                System.arraycopy(unknowns.output(), 0, solution, 0, solution.length);
            }
            hosted.run(plugin -> plugin.accept(layout, solution));
        });
        grids = unknowns.grids();
    }

    /** Gives up a window, and goes back to the grid that it began on. */
    void abandon() {
        follow(predicted);
        accelerator.ifPresent(hosted -> hosted.run(Accelerator::abandonWindow));
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        for (int f = 0; f < grids.size(); f++) {
            state.putDoubles("grid-" + f, grids.get(f));
        }
    }

    @Override
    public void load(StateReader state) {
        for (int f = 0; f < grids.size(); f++) {
            grids.set(f, state.getDoubles("grid-" + f));
        }
    }

    private void follow(Layout layout) {
        if (layout != unknowns.layout()) {
            Regrid regrid = unknowns.moveTo(layout);
            accelerator
                    .filter(hosted -> !hosted.call(plugin -> plugin.regrid(regrid)))
                    .ifPresent(hosted -> {
                        hosted.renew();
                        hosted.run(plugin -> plugin.beginWindow(layout));
                    });
        }
    }

    /** Ends the accelerator's window, and says whether it has put a better solution into the spare buffer. */
    private boolean estimate(PluginInstance<Accelerator> hosted, boolean converged) {
        hosted.run(plugin -> plugin.endWindow(unknowns, converged));
        double[] estimate = marked(unknowns.spare());
        if (!hosted.call(plugin -> plugin.estimate(unknowns, estimate))) {
            return false;
        }
        checkFinite(hosted, estimate);
        return true;
    }

    private static double[] marked(double[] buffer) {
        int stride = 1 + buffer.length / MARKS;
        for (int i = buffer.length - 1; i >= 0; i -= stride) {
            buffer[i] = Double.NaN;
        }
        return buffer;
    }

    private static void checkFinite(PluginInstance<?> plugin, double[] x) {
        int bad = Norms.firstNonFinite(x);
        if (bad >= 0) {
            throw plugin.failure(
                    "it gave " + x[bad] + ", or no value, at index " + bad + " of an x of length " + x.length);
        }
    }
}
