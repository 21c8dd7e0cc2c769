package dev.waveloom.acceptance.methods;

import static dev.waveloom.acceptance.methods.Orders.assertOrder;
import static dev.waveloom.acceptance.methods.Orders.both;
import static dev.waveloom.acceptance.methods.Orders.error;
import static dev.waveloom.acceptance.methods.Orders.heat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Window;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps that the solvers choose, and windows that grow and shrink, against exact solutions. */
class AdaptivityTest {
    @TempDir
    Path folder;

    private final List<Double> sizes = new ArrayList<>();

    /** An integrator of order p halves its steps when the local tolerance falls by 2ᵖ⁺¹. */
    @ParameterizedTest
    @CsvSource({"serial-implicit, newmark, 2, 1e-5", "serial-implicit, rk4, 4, 1e-8", "parallel-implicit, rk4, 4, 1e-8"
    })
    void errorControlledOscillatorsKeepTheirOrder(String scheme, String integrator, int order, double tolerance) {
        assertOrder(order, 1, scale -> {
            Simulation simulation = Cases.of("oscillator.toml", "time.window=0.1", "coupling.tolerance=1e-11")
                    .set("coupling.scheme", scheme);
            both(simulation, "step-tolerance", tolerance * Math.pow(scale, order + 1));
            return error(both(simulation, "integrator", integrator));
        });
    }

    /** Over two halvings of the steps, since bisection makes one alone uneven. */
    @Test
    void errorControlledHeatKeepsItsOrder() {
        Simulation simulation = heat("heat-adaptive.toml", "time.end=2", "coupling.tolerance=1e-8")
                .set("time.min-window", 0.5)
                .set("time.max-window", 0.5);
        assertOrder(2, 1, scale -> Math.sqrt(error(both(simulation, "step-tolerance", 1e-4 * Math.pow(scale, 6)))));
    }

    /** x = 3(1 + t²) − 2x, on a grid that is drawn anew in each of a window's first passes. */
    @ParameterizedTest
    @ValueSource(strings = {"relaxation", "aitken", "qn-wi", "iqn-imvj", "auto"})
    void acceleratorsFollowTheGridAndTheAcceptedSamplesAreTheSolvers(String accelerator) {
        Random random = new Random(7);
        Restless second = new Restless(pass -> pass > 3 ? null : grid(random));
        Cases.converged(FormulaSolver.couple(FormulaSolver.echo(1).withSteps(3), second)
                .set("time.window", 0.125)
                .set("coupling.tolerance", 1e-10)
                .set("acceleration.type", accelerator)
                .set("probes.x", "{ field = \"x\", at = [0] }")
                .out(folder));
        double[] times = Cases.column(folder.resolve("probes/x.csv"), "time");
        double[] values = Cases.column(folder.resolve("probes/x.csv"), "value");
        assertThat(times).containsExactly(second.accepted.toArray(Double[]::new));
        for (int k = 0; k < times.length; k++) {
            assertThat(values[k]).isCloseTo(1 + times[k] * times[k], within(1e-8));
        }
    }

    /** What the first window taught solves each later one in a step, though its grid is another. */
    @Test
    void historyIsCarriedOverToANewGrid() {
        Random random = new Random(7);
        List<Integer> iterations = new ArrayList<>();
        Restless second = new Restless(pass -> pass > 1 ? null : grid(random));
        Cases.converged(FormulaSolver.couple(FormulaSolver.echo(1).withSteps(3), second)
                .set("time.window", 0.125)
                .set("predictor.type", "constant")
                .listener(new Listener() {
                    @Override
                    public void windowEnded(WindowReport window) {
                        iterations.add(window.iterations());
                    }
                }));
        assertThat(iterations.subList(3, 8))
                .allSatisfy(count -> assertThat(count).isLessThanOrEqualTo(3));
    }

    @Test
    void aGridThatNeverSettlesIsNamed() {
        Random random = new Random(7);
        Restless second = new Restless(pass -> grid(random));
        second.solution = time -> Math.cos(9 * time);
        Result result =
                FormulaSolver.couple(FormulaSolver.echo(1).withSteps(3), second).run();
        assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(result.message()).contains("The steps of solver 'second' were still changing");
    }

    @Test
    void easyWindowsGrowToTheLimitAndKeepTheOrder() {
        assertOrder(4, 0.02, most -> {
            sizes.clear();
            double error = error(watched(Cases.of("oscillator.toml", "coupling.tolerance=1e-11"))
                    .set("time.window", most / 8)
                    .set("time.max-window", most));
            assertThat(sizes.get(0)).isCloseTo(most / 8, within(1e-12));
            assertThat(sizes.subList(7, sizes.size() - 2))
                    .allSatisfy(size -> assertThat(size).isCloseTo(most, within(1e-12)));
            return error;
        });
    }

    /** Six growing windows end at 0.2078125, and the tube's pressure would burst it in the sliver that is left. */
    @Test
    void theLastWindowIsNoSliver() {
        Cases.converged(Cases.of("tube.toml", "time.end=0.2079", "time.max-window=0.1", "time.target-iterations=40"));
    }

    /** At such short windows a rough guess bursts the tube, and the size changes after long even stretches. */
    @Test
    void thePredictorDoesNotMagnifyAChangeOfSize() {
        Cases.converged(Cases.of("tube.toml", "time.end=0.12", "time.target-iterations=5")
                .set("time.min-window", 0.001)
                .set("time.max-window", 0.04));
    }

    @Test
    void everyWindowKeepsItsBoundsWhereverTheRunEnds() {
        Random random = new Random(3);
        for (int trial = 0; trial < 40; trial++) {
            sizes.clear();
            double end = random.nextDouble(1, 3);
            double most = random.nextDouble(0.2, 0.8);
            Cases.converged(watched(FormulaSolver.fixedPoint(new double[] {0}, (time, x) -> new double[] {time}))
                    .set("time", "{ end = " + end + ", window = 0.15, min-window = 0.1, max-window = " + most + " }")
                    .set("time.target-iterations", trial % 2 == 0 ? 15 : 2)
                    .set("acceleration.type", trial % 2 == 0 ? "none" : "relaxation"));
            assertThat(sizes).allSatisfy(size -> assertThat(size).isBetween(0.1 - 1e-12, most + 1e-12));
            assertThat(sizes.stream().mapToDouble(size -> size).sum()).isCloseTo(end, within(1e-12));
        }
    }

    /** Plain iteration on the oscillator needs the more passes, the longer the window. */
    @Test
    void hardWindowsShrinkToTheLimit() {
        Cases.converged(watched(Cases.of("oscillator.toml", "acceleration.type=none", "time.window=0.2"))
                .set("time.min-window", 0.04)
                .set("time.target-iterations", 2));
        assertThat(sizes.subList(0, 5).stream().mapToDouble(size -> size).toArray())
                .containsExactly(new double[] {0.2, 0.1, 0.05, 0.04, 0.04}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial-implicit", "parallel-implicit"})
    void aQuadraticStaysExactWhileWindowsChange(String scheme) {
        Simulation simulation = heat("heat.toml", "acceleration.type=auto", "interpolation.degree=2", "time.end=4")
                .set("coupling.scheme", scheme)
                .set("coupling.tolerance", 1e-11)
                .set("time.min-window", 0.1)
                .set("time.max-window", 1)
                .set("time.target-iterations", 6);
        both(both(both(simulation, "integrator", "trapezoidal"), "solution", "polynomial"), "exponent", 2);
        assertThat(error(watched(simulation))).isLessThan(1e-8);
        assertThat(sizes.get(1)).isLessThan(sizes.get(0));
        assertThat(IntStream.range(1, sizes.size())).anyMatch(k -> sizes.get(k) > 1.4 * sizes.get(k - 1));
    }

    @ParameterizedTest
    @CsvSource({"none, 5", "qn-wi, 5", "auto, 4"})
    void aFailedWindowIsRepeatedSmallerAndLeavesNoTrace(String accelerator, int limit) {
        Simulation simulation = Cases.of("oscillator.toml", "time.window=0.5", "coupling.max-iterations=" + limit)
                .set("acceleration.type", accelerator);
        both(simulation, "steps", 100);
        assertThat(simulation.run().status()).isEqualTo(Status.NOT_CONVERGED);

        Result result = Cases.converged(watched(simulation).set("coupling.on-failure", "shrink"));
        assertThat(result.end()).isEqualTo(1);
        assertThat(sizes.get(0)).isLessThan(0.5);
        assertThat(error(result)).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial-implicit", "parallel-implicit", "serial-explicit"})
    void aWindowThatASolverRejectsShrinksAndThenRecovers(String scheme) {
        FormulaSolver fussy = new FormulaSolver("y", "x", new double[] {0}, (time, y) -> new double[] {time}) {
            @Override
            public void advance(Window window) {
                if (window.start() < 0.2 && window.size() > 0.1) {
                    throw new InputRejectedException("the step is too long");
                }
                super.advance(window);
            }
        };
        Cases.converged(watched(FormulaSolver.couple(FormulaSolver.echo(0), fussy))
                .set("time", "{ end = 4, window = 0.25 }")
                .set("coupling.scheme", scheme)
                .set("coupling.on-failure", "shrink"));
        assertThat(sizes.get(0)).isEqualTo(0.0625);
        assertThat(sizes.get(sizes.size() - 3)).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void shrinkingStopsAtTheLeastWindow() {
        Result result = FormulaSolver.fixedPoint(new double[] {0}, (time, x) -> new double[] {3 - 2 * x[0]})
                .set("acceleration.type", "none")
                .set("coupling.on-failure", "shrink")
                .set("time.min-window", 0.2)
                .run();
        assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(result.message()).contains("t = 0 to 0.2)", "min-window");
    }

    /** Notes the size of each accepted window. */
    private Simulation watched(Simulation simulation) {
        return simulation.listener(new Listener() {
            @Override
            public void windowEnded(WindowReport window) {
                sizes.add(window.end() - window.start());
            }
        });
    }

    /** Three to six uneven steps, as fractions of a window. */
    private static double[] grid(Random random) {
        double[] fractions = new double[3 + random.nextInt(4)];
        for (int k = 0; k < fractions.length; k++) {
            fractions[k] = k + 1 == fractions.length ? 1 : (k + random.nextDouble(0.7, 1.3)) / fractions.length;
        }
        return fractions;
    }

    /** Writes x = 3·solution − 2y on the grid that a function gives for each pass of a window; null keeps the last. */
    private static final class Restless extends FormulaSolver {
        final List<Double> accepted = new ArrayList<>(List.of(0.0));
        DoubleUnaryOperator solution = time -> 1 + time * time;

        private final IntFunction<double[]> grids;
        private final List<Double> times = new ArrayList<>();
        private double[] fractions;
        private int pass;

        Restless(IntFunction<double[]> grids) {
            super("y", "x", new double[] {1}, (time, y) -> y);
            this.grids = grids;
        }

        @Override
        public OptionalInt steps() {
            return OptionalInt.empty();
        }

        @Override
        public void advance(Window window) {
            double[] drawn = grids.apply(++pass);
            fractions = drawn == null ? fractions : drawn;
            times.clear();
            double[] y = new double[1];
            for (double fraction : fractions) {
                double time = window.start() + fraction * window.size();
                window.read(input, time, y);
                window.write(output, time, new double[] {3 * solution.applyAsDouble(time) - 2 * y[0]});
                times.add(time);
            }
        }

        @Override
        public void accept() {
            accepted.addAll(times);
            pass = 0;
        }
    }
}
