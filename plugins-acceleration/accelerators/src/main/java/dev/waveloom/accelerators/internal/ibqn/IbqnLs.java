package dev.waveloom.accelerators.internal.ibqn;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.IntermediateOutput;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The interface block quasi-Newton method with least-squares Jacobians (Vierendeels, Lanoye, Degroote and Verdonck,
 * 2007). An iteration is ỹ = F(x) and then x̃ = S(y). Before each solver runs, its input is set to the solution of the two
 * linear models, each taken about that solver's last call:
 *
 * <pre>
 * (I − S′F′) Δx = x̃ − x + S′(ỹ − y)
 * (I − F′S′) Δy = ỹ − y + F′(x̃ − x)
 * </pre>
 */
final class IbqnLs implements Accelerator {
    /** The factor by which a rejection shortens the step of y, as {@link Accelerator#retreat} does that of x. */
    private static final double BACKTRACKING = 0.25;

    private final double initialRelaxation;
    private final SecantModel first;
    private final SecantModel second;

    /** The y that S is given in the iteration under way. */
    private @Nullable Waveforms y;

    private double stepLength = 1;
    private boolean hasSeenAnIteration;

    IbqnLs(double initialRelaxation, Supplier<SecantModel> models) {
        this.initialRelaxation = initialRelaxation;
        first = models.get();
        second = models.get();
    }

    @Override
    public boolean actsBetweenSolvers() {
        return true;
    }

    @Override
    public void beginWindow(Layout layout) {
        y = null;
        stepLength = 1;
    }

    @Override
    public boolean between(IntermediateOutput output, double[] replacement) {
        follow(output.inputLayout(), output.layout());
        first.add(output.input(), output.output());
        boolean replaced = second.solveWith(first, stepLength, replacement);
        y = new Waveforms(output.layout(), (replaced ? replacement : output.output()).clone());
        return replaced;
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        stepLength = 1;
        if (!(learnSecond(iteration) && first.solveWith(second, 1, next))) {
            double[] x = iteration.input();
            double[] r = iteration.residual();
            // If y has not changed with x, there is no feedback to damp.
            double omega = second.isEmpty() && !first.isEmpty() ? 1 : initialRelaxation;
            Arrays.setAll(next, i -> x[i] + omega * r[i]);
        }
    }

    /** The models would offer S much the same y for any x, so the step of y is shortened too. */
    @Override
    public boolean retreat(double[] good, double[] rejected, double[] next) {
        y = null;
        stepLength *= BACKTRACKING;
        return Accelerator.super.retreat(good, rejected, next);
    }

    @Override
    public void endWindow(Iteration last, boolean converged) {
        // A window that failed may end on a rejected input, and its last whole iteration has then been seen.
        if (converged || y != null) {
            learnSecond(last);
        }
        first.endWindow();
        second.endWindow();
    }

    @Override
    public void abandonWindow() {
        first.abandonWindow();
        second.abandonWindow();
    }

    /** The models follow the layouts of the vectors that they are given, as they must for y. */
    @Override
    public boolean regrid(Regrid regrid) {
        return true;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        first.save(state.child("first"));
        second.save(state.child("second"));
    }

    @Override
    public void load(StateReader state) {
        first.load(state.child("first"));
        second.load(state.child("second"));
    }

    /** Adds the call of S that ended an iteration; false if its input is unknown. */
    private boolean learnSecond(Iteration iteration) {
        Waveforms input = y;
        y = null;
        // A new instance may take over after the solvers have run, when a wrapper does not follow a change of grid.
        if (input == null && hasSeenAnIteration) {
            throw new PluginException("ibqn-ls was not called between the solvers. An accelerator that wraps it must"
                    + " extend ForwardingAccelerator, or pass on actsBetweenSolvers and between");
        }
        hasSeenAnIteration = true;
        if (input != null) {
            follow(iteration.layout(), input.layout());
            second.add(input.values(), iteration.output());
        }
        return input != null;
    }

    private void follow(Layout ofX, Layout ofY) {
        first.follow(ofX, ofY);
        second.follow(ofY, ofX);
    }

    private record Waveforms(Layout layout, double[] values) {}
}
