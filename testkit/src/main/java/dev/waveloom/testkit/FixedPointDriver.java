package dev.waveloom.testkit;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.IntermediateOutput;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.api.solver.InputRejectedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Solves x = H(x) with an accelerator, a window at a time, by the calls that a run makes. It fails the test if the
 * accelerator changes an array that it was lent or gives a value that is not finite. Lent arrays are filled with NaN after
 * each call, which exposes one that was kept without a copy.
 *
 * <pre>{@code
 * Layout layout = Layout.of(0, 0.1).withField("u", new double[] {0}, 1);
 * Outcome outcome = new FixedPointDriver(accelerator, 1e-10, 20).solve(layout, x -> new double[] {3 - 2 * x[0]});
 * }</pre>
 *
 * <p>A block method is also called between two solvers, the first of which is named {@code first}. Where only H is
 * given, it is the first solver, and the second passes its input on.
 */
public final class FixedPointDriver {
    /** How a window went. */
    public static final class Outcome {
        private final List<double[]> iterates;
        private final double[] solution;
        private final boolean converged;

        private Outcome(List<double[]> iterates, double[] solution, boolean converged) {
            this.iterates = List.copyOf(iterates);
            this.solution = solution;
            this.converged = converged;
        }

        /** Each x that H was given, in order. */
        public List<double[]> iterates() {
            return iterates;
        }

        /** The number of calls of H, with the one that met the tolerance. */
        public int iterations() {
            return iterates.size();
        }

        /** The last H(x). */
        public double[] solution() {
            return solution.clone();
        }

        /** Whether the tolerance was met. */
        public boolean converged() {
            return converged;
        }
    }

    private record FirstOutput(String solver, Layout inputLayout, double[] input, Layout layout, double[] output)
            implements IntermediateOutput {}

    /** An iteration, and whether the second solver was given what the first wrote, to the tolerance. */
    private record Pass(Iteration iteration, boolean isConsistent) {}

    static final String FIRST_SOLVER = "first";

    private final Accelerator accelerator;
    private final boolean isBlockMethod;
    private final double tolerance;
    private final int maxIterations;

    /**
     * A driver for an accelerator, which stays the caller's to close.
     *
     * @param tolerance a window has converged once ‖r‖₂ ≤ tolerance·‖H(x)‖₂ in every block
     */
    public FixedPointDriver(Accelerator accelerator, double tolerance, int maxIterations) {
        this.accelerator = accelerator;
        this.isBlockMethod = accelerator.actsBetweenSolvers();
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
    }

    /** An iteration from copies of x and H(x), for a test that calls an accelerator itself. */
    public static Iteration iteration(Layout layout, double[] input, double[] output) {
        if (input.length != layout.size() || output.length != layout.size()) {
            throw new IllegalArgumentException("x and H(x) must have the layout's " + layout.size() + " values");
        }
        return new Evaluation(layout, input.clone(), output.clone(), Vectors.minus(output, input));
    }

    /** The map between two time grids of a window by linear interpolation, for a test of {@code regrid}. */
    public static Regrid regrid(Layout from, Layout to) {
        return new LinearRegrid(from, to);
    }

    /** Runs a window, beginning with each field held at its start value. */
    public Outcome solve(Layout layout, UnaryOperator<double[]> h) {
        double[] guess = new double[layout.size()];
        layout.hold(guess);
        return solve(layout, guess, h);
    }

    /**
     * Runs a window from a first guess.
     *
     * @param h may throw {@link InputRejectedException}, which is passed on if the accelerator has no other x to offer
     */
    public Outcome solve(Layout layout, double[] guess, UnaryOperator<double[]> h) {
        accelerator.beginWindow(layout);
        return iterate(layout, guess, h);
    }

    /**
     * Runs a window of two solvers in turn, y = first(x) and H(x) = second(y), beginning with each field held at its
     * start value. Where a block method replaces y, the difference must meet the tolerance too.
     *
     * @param intermediate the layout of y
     */
    public Outcome solve(
            Layout layout, Layout intermediate, UnaryOperator<double[]> first, UnaryOperator<double[]> second) {
        double[] guess = new double[layout.size()];
        layout.hold(guess);
        accelerator.beginWindow(layout);
        return iterate(layout, guess, new SerialSolvers(intermediate, first, second));
    }

    /** Runs the rest of a window that has begun. */
    Outcome iterate(Layout layout, double[] guess, UnaryOperator<double[]> h) {
        return iterate(layout, guess, SerialSolvers.of(layout, h));
    }

    /** Runs one iteration of a window that has begun, and returns the next x. */
    double[] step(Layout layout, double[] x, UnaryOperator<double[]> h) {
        return next(run(layout, x, SerialSolvers.of(layout, h)).iteration());
    }

    private Outcome iterate(Layout layout, double[] guess, SerialSolvers solvers) {
        List<double[]> iterates = new ArrayList<>();
        double[] x = guess.clone();
        double[] good = new double[x.length];
        layout.hold(good);
        while (true) {
            iterates.add(x);
            Pass pass;
            try {
                pass = run(layout, x, solvers);
            } catch (InputRejectedException rejection) {
                if (iterates.size() >= maxIterations || Arrays.equals(x, good)) {
                    throw rejection;
                }
                x = retreat(good, x, rejection);
                continue;
            }
            Iteration iteration = pass.iteration();
            boolean converged = pass.isConsistent() && hasConverged(iteration);
            if (converged || iterates.size() >= maxIterations) {
                end(iteration, converged);
                return new Outcome(iterates, iteration.output(), converged);
            }
            good = x;
            x = next(iteration);
        }
    }

    private Pass run(Layout layout, double[] x, SerialSolvers solvers) {
        double[] written = solvers.first().apply(x.clone());
        double[] y = isBlockMethod ? between(layout, x, solvers.intermediate(), written) : written;
        boolean isConsistent = !isBlockMethod || hasConverged(iteration(solvers.intermediate(), y, written));
        return new Pass(iteration(layout, x, solvers.second().apply(y.clone())), isConsistent);
    }

    private double[] between(Layout layout, double[] x, Layout intermediate, double[] y) {
        double[] replacement = Vectors.unfilled(y.length);
        Vectors.lend(
                x,
                "x",
                lentX -> Vectors.lend(y, "the first solver's output", lentY -> {
                    var output = new FirstOutput(FIRST_SOLVER, layout, lentX, intermediate, lentY);
                    if (!accelerator.between(output, replacement)) {
                        System.arraycopy(y, 0, replacement, 0, y.length);
                    }
                }));
        return checkedCopy(replacement, "the replacement from between");
    }

    private double[] next(Iteration iteration) {
        double[] next = Vectors.unfilled(iteration.layout().size());
        lend(iteration, lent -> accelerator.next(lent, next));
        return checkedCopy(next, "the x from next");
    }

    private double[] retreat(double[] good, double[] rejected, InputRejectedException rejection) {
        double[] next = Vectors.unfilled(rejected.length);
        Vectors.lend(
                good,
                "the good x",
                lentGood -> Vectors.lend(rejected, "the rejected x", lent -> {
                    if (!accelerator.retreat(lentGood, lent, next)) {
                        throw rejection;
                    }
                }));
        return checkedCopy(next, "the x from retreat");
    }

    private void end(Iteration last, boolean converged) {
        lend(last, lent -> accelerator.endWindow(lent, converged));
        lend(last, lent -> {
            double[] estimate = Vectors.unfilled(last.layout().size());
            if (accelerator.estimate(lent, estimate)) {
                checkedCopy(estimate, "the estimate");
            }
        });
    }

    private boolean hasConverged(Iteration iteration) {
        return iteration.layout().blocks().stream()
                .allMatch(block -> Double.isFinite(iteration.outputNorm(block))
                        && iteration.residualNorm(block) <= tolerance * iteration.outputNorm(block));
    }

    private static void lend(Iteration iteration, Consumer<Iteration> borrower) {
        Vectors.lend(
                iteration.input(),
                "x",
                x -> Vectors.lend(
                        iteration.output(),
                        "H(x)",
                        h -> Vectors.lend(
                                iteration.residual(),
                                "the residual",
                                r -> borrower.accept(new Evaluation(iteration.layout(), x, h, r)))));
    }

    private static double[] checkedCopy(double[] filled, String what) {
        Vectors.assertFinite(filled, what);
        double[] copy = filled.clone();
        Arrays.fill(filled, Double.NaN);
        return copy;
    }
}
