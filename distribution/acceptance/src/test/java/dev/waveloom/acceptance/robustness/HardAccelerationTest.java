package dev.waveloom.acceptance.robustness;

import static dev.waveloom.acceptance.FormulaSolver.fixedPoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.run.Reason;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs on which the accelerators of other coupling libraries have aborted, stalled or misled their users. */
class HardAccelerationTest {
    private static final double[] ZERO = {0};

    private final RecordingListener transcript = new RecordingListener();

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void startsAtRest(AcceleratorSetup method) {
        Simulation valve = fixedPoint(ZERO, (t, x) -> new double[] {-2 * x[0] + (t > 0.3 ? 3 : 0)});

        Result result = run(method, valve, "time.window=0.1");

        assertThat(transcript.windows.subList(0, 3)).allMatch(window -> window.iterations() == 1);
        method.assertSolves(result, 1);
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void goesOnWhenOneFieldHasNoResidual(AcceleratorSetup method) {
        Result result = run(method, withConstantField(5), "time.window=0.5");

        method.assertSolves(result, 1000.0 / 3);
        assertThat(transcript.warnings).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void scalesAFieldThatIsZero(AcceleratorSetup method) {
        method.assertSolves(run(method, withConstantField(0), "time.window=0.5"), 1000.0 / 3);
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void warnsOfAToleranceBelowTheSolversPrecisionAndStagnates(AcceleratorSetup method) {
        // Without the rounding to single precision the root is 1/3, and with it no x is a fixed point.
        Simulation single = fixedPoint(ZERO, (t, x) -> new double[] {(float) (1 - 2 * x[0])});

        Result result = run(method, single, "convergence.type=residual", "coupling.tolerance=2e-14");

        assertThat(transcript.warnings).singleElement().asString().contains("tolerance 2e-14", "round-off");
        assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
        if (method.isQuasiNewton()
                || (method.isSerial() && !method.accelerator().equals("none"))) {
            assertThat(result.message())
                    .contains("stagnated", "the limit is", "looser coupling.tolerance")
                    .containsPattern("e-[89]\\) at best");
        }
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void judgesByTheResidualWhenTheStepVanishes(AcceleratorSetup method) {
        Simulation rotation = fixedPoint(new double[2], (t, x) -> new double[] {x[0] + 1 - x[1], x[0] + x[1]});
        if (method.accelerator().matches(".*qn.*|aitken")) {
            rotation.set("acceleration.initial-relaxation", 1);
        }

        Result result = run(method, rotation, "probes.x={field='x',at=[1]}");

        if (result.status() == Status.CONVERGED) {
            assertThat(result.number("probes.x.final")).isCloseTo(1, within(1e-4));
        } else {
            assertThat(method.isQuasiNewton()).as(result.message()).isFalse();
            assertThat(transcript.last().reason()).isIn(Reason.STAGNATED, Reason.DIVERGING);
        }
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void survivesEqualResidualsInARow(AcceleratorSetup method) {
        // r = (1, 2) wherever x is, until the first value passes 2.5; there the map turns to its root at (3, 6).
        Simulation ramp = fixedPoint(new double[2], (t, x) -> {
            double push = Math.min(1, 2 * (3 - x[0]) / 2.5);
            return new double[] {x[0] + push, x[0] * 2 + 2 * push};
        });

        Result result = run(method, ramp, "coupling.max-iterations=200");

        assertThat(result.status()).as(result.message()).isEqualTo(Status.CONVERGED);
        assertThat(result.number("probes.x.final")).isCloseTo(3, within(1e-3));
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void reportsAMapWithNoFixedPoint(AcceleratorSetup method) {
        // The differences of the second shift are not zero but round-off, which invites a huge step.
        for (double shift : new double[] {1, 0.1}) {
            Result result =
                    run(method, fixedPoint(new double[2], (t, x) -> new double[] {x[0] + shift, x[1] + 2 * shift}));

            assertThat(result.status()).as("%s: %s", shift, result.message()).isEqualTo(Status.NOT_CONVERGED);
            assertThat(transcript.last().reason()).as(result.message()).isIn(Reason.STAGNATED, Reason.DIVERGING);
        }
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void reusesMoreColumnsThanThereAreUnknowns(AcceleratorSetup method, @TempDir Path out) {
        Simulation ramp = fixedPoint(new double[] {1, 1}, (t, x) ->
                        new double[] {-2 * x[0] + 3 * (1 + t), -2 * x[1] + 3 * (1 + t)})
                .out(out);
        if (method.accelerator().matches("r?qn-..|iqn-ils")) {
            Cases.with(ramp, "acceleration.reuse=5", "acceleration.max-columns=10");
        }

        Result result = run(method, ramp, "time.window=0.05", "time.end=2");

        method.assertSolves(result, 3);
        Cases.rows(out.resolve("probes/x.csv"))
                .forEach(row -> assertThat(Double.parseDouble(row.get("value")))
                        .isCloseTo(1 + Double.parseDouble(row.get("time")), within(1e-4)));
    }

    @Test
    void stopsAtAWindowThatDoesNotConverge(@TempDir Path out) {
        Result result = divergent("time.end=3").out(out).run();

        assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(result.windows()).isZero();
        assertThat(result.message()).contains("window 1", "diverging");
        assertThat(Cases.rows(out.resolve("iterations.csv")))
                .filteredOn(row -> row.get("field").equals("x"))
                .extracting(row -> Double.parseDouble(row.get("residual")))
                .containsExactly(3.0, 6.0, 12.0, 24.0, 48.0);
    }

    @Test
    void goesOnPastFailedWindowsOnlyOnRequestAndSaysSo() {
        Result result = divergent("time.end=3", "coupling.on-failure=continue").run();

        assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(result.windows()).isEqualTo(3);
        assertThat(result.number("unconverged")).isEqualTo(3);
        assertThat(result.message()).contains("3 of 3 windows did not converge");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "serial-implicit; ['first', 'second']; iterates x with",
                "serial-implicit; ['second', 'first']; iterates y with",
                "parallel-implicit; ['first', 'second']; iterates y, x with",
                "serial-explicit; ['first', 'second']; iterates nothing"
            })
    void theIteratedFieldsFollowFromTheOrder(String scheme, String order, String line) {
        Simulation simulation = fixedPoint(ZERO, (t, x) -> new double[] {-2 * x[0] + 3});

        Cases.converged(Cases.with(simulation, "coupling.scheme=" + scheme, "coupling.order=" + order)
                .listener(transcript));

        assertThat(transcript.plan).anyMatch(said -> said.startsWith(line));
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void takesNoDifferenceAcrossTwoWindows(AcceleratorSetup method) {
        Simulation jump = fixedPoint(ZERO, (t, x) -> new double[] {-2 * x[0] + (t > 1 ? 30 : 3)});
        if (method.accelerator().equals("aitken")) {
            jump.set("acceleration.initial-relaxation", 0.1);
        }

        method.assertSolves(run(method, jump, "time.end=2"), 10);

        // Two updates reach the root of a scalar linear map; it takes a pass to see that, and one for y to stand still.
        if (method.isSerial() && method.accelerator().matches(".*qn.*|aitken")) {
            assertThat(transcript.windows).extracting(WindowReport::iterations).allMatch(count -> count <= 4);
        }
    }

    private Result run(AcceleratorSetup method, Simulation simulation, String... assignments) {
        simulation.set("probes.x", "{field='x',at=[0]}").listener(transcript);
        return Cases.with(method.on(simulation), assignments).run();
    }

    private static Simulation divergent(String... assignments) {
        Simulation simulation = fixedPoint(ZERO, (t, x) -> new double[] {-2 * x[0] + 3});
        return Cases.with(Cases.with(simulation, "acceleration.type=none", "coupling.max-iterations=5"), assignments);
    }

    /** x has the first residual (1000, 2000), and a second iterated field z keeps one value. */
    private static Simulation withConstantField(double value) {
        Mesh mesh = Mesh.of("three", 1, 0, 1, 2);
        double[] constant = {value, value, value};
        Port written = Port.output("z", mesh);
        FormulaSolver first = new FormulaSolver("x", "y", new double[2], (t, x) -> x) {
            @Override
            public List<Port> ports() {
                return List.of(input, output, Port.input("z", mesh));
            }
        };
        FormulaSolver second =
                new FormulaSolver("y", "x", new double[2], (t, y) -> new double[] {1000 - 2 * y[0], 2000 - 2 * y[1]}) {
                    @Override
                    public List<Port> ports() {
                        return List.of(input, output, written);
                    }

                    @Override
                    public void startValues(StartValues values) {
                        super.startValues(values);
                        values.write(written, constant);
                    }

                    @Override
                    public void advance(Window window) {
                        super.advance(window);
                        window.write(written, window.end(), constant);
                    }
                };
        return FormulaSolver.couple(first, second).set("fields.z", "{from='second',to='first'}");
    }
}
