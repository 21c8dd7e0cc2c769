package dev.waveloom.stepping.internal;

import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Window;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Controls the error by step doubling. An interval is crossed in one step and in two, to the states v and u. For a
 * method of order p the two steps count if ‖u − v‖ / (2ᵖ − 1) ≤ tolerance · (1 + ‖u‖); else each half is treated
 * likewise. So few step sizes occur that factorisations can be kept, and a small change of input leaves the grid alone.
 *
 * <p>An interval at the threshold could yet be split in every other iteration, and the coupling would never converge.
 * So one that has been split, joined and split again stays split for the rest of the window.
 */
final class StepDoublingStepper implements Stepper<double[]> {
    /** The shortest step is the window over this, which keeps its ends well apart from round-off. */
    private static final int MAX_SUBDIVISIONS = 1 << 26;

    private static final int MAX_STEPS = 100_000;

    /** Whether an interval was split in the passes across this window. */
    private enum SplitHistory {
        SPLIT,
        JOINED,
        STAYS_SPLIT
    }

    private final VerifiedModel model;
    private final int intervals;
    private final double tolerance;
    private final Map<Long, SplitHistory> histories = new HashMap<>();
    private double windowSize;
    private int stepsTaken;

    StepDoublingStepper(VerifiedModel model, int minSteps, double tolerance) {
        this.model = model;
        this.intervals = (minSteps + 1) / 2;
        this.tolerance = tolerance;
    }

    @Override
    public OptionalInt steps() {
        return OptionalInt.empty();
    }

    @Override
    public double[] integrate(Window window, double[] start, Listener<double[]> listener) {
        if (window.size() != windowSize) {
            endWindow();
            windowSize = window.size();
        }
        stepsTaken = 0;
        double[] state = start;
        for (int index = 0; index < intervals; index++) {
            Step interval = new Step(window, index, intervals);
            state = integrateInterval(interval, state, model.step(interval, state), listener);
        }
        return state;
    }

    @Override
    public void endWindow() {
        histories.clear();
    }

    private double[] integrateInterval(Step interval, double[] start, double[] inOneStep, Listener<double[]> listener) {
        Step first = interval.firstHalf();
        Step second = interval.secondHalf();
        double[] middle = model.step(first, start);
        double[] end = model.step(second, middle);
        if (!splits(interval, !meetsTolerance(inOneStep, end))) {
            listener.onStep(first.end(), middle);
            listener.onStep(second.end(), end);
            stepsTaken += 2;
            return end;
        }
        if (first.count() > MAX_SUBDIVISIONS / 2 || stepsTaken > MAX_STEPS) {
            throw new InputRejectedException(String.format(
                    Locale.ROOT,
                    "at t = %.6g, after %d steps in this window, a step of %.3g still exceeds the step-tolerance of"
                            + " %.3g; raise it, or shorten the window",
                    interval.start(),
                    stepsTaken,
                    first.size(),
                    tolerance));
        }
        double[] betterMiddle = integrateInterval(first, start, middle, listener);
        return integrateInterval(second, betterMiddle, model.step(second, betterMiddle), listener);
    }

    private boolean meetsTolerance(double[] coarse, double[] fine) {
        double[] difference = new double[fine.length];
        for (int i = 0; i < fine.length; i++) {
            difference[i] = fine[i] - coarse[i];
        }
        return model.norm(difference) / ((1 << model.order()) - 1) <= tolerance * (1 + model.norm(fine));
    }

    private boolean splits(Step interval, boolean missesTolerance) {
        // As in a binary heap, count + index numbers the intervals of all levels.
        long key = (long) interval.count() + interval.index();
        SplitHistory history = histories.get(key);
        if (history == SplitHistory.STAYS_SPLIT) {
            return true;
        }
        if (missesTolerance) {
            histories.put(key, history == SplitHistory.JOINED ? SplitHistory.STAYS_SPLIT : SplitHistory.SPLIT);
        } else if (history == SplitHistory.SPLIT) {
            histories.put(key, SplitHistory.JOINED);
        }
        return missesTolerance;
    }
}
