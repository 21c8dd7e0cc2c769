package dev.waveloom.acceptance.robustness;

import static dev.waveloom.acceptance.robustness.DoctorTest.examine;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.doctor.Doctor;
import dev.waveloom.doctor.result.DoctorResult;
import dev.waveloom.run.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The doctor on what real solvers are like: fields in other units, starts from rest, and noise that repeats. */
class DoctorJudgementTest {
    /** A force of 158 N on a solid at rest that gives way by millimetres, and a fluid that fails beyond 5 cm. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-19})
    void stepsEachFieldInItsOwnUnits(double roundOff) {
        Solver fluid = new FormulaSolver("x", "y", new double[] {0}, (t, x) -> {
            assertThat(Math.abs(x[0])).as("the displacement").isLessThan(0.05);
            return new double[] {1580 * t - 4e5 * x[0]};
        });
        Solver solid = new FormulaSolver("y", "x", new double[] {0}, (t, y) -> new double[] {1e-5 * y[0] + roundOff});

        DoctorResult result = Doctor.of(FormulaSolver.couple(fluid, solid)
                        .set("time.window", 0.1)
                        .set("coupling.scheme=parallel-implicit"))
                .run();

        assertThat(result.run().status()).as(result.run().message()).isEqualTo(Status.CONVERGED);
        assertThat(result.faults()).isEmpty();
        assertThat(result.findings()).last().asString().contains("coupling strength: about 2 ");
    }

    @Test
    void saysWhenItsOwnInputStoppedASolver() {
        DoctorResult result = examine(() -> new FormulaSolver("y", "x", new double[] {1}, (t, y) -> {
            if (y[0] != 1) {
                throw new IllegalStateException("only 1 will do");
            }
            return y;
        }));

        assertThat(result.run().status()).isEqualTo(Status.FAILED);
        assertThat(result.faults()).isEmpty();
        assertThat(result.findings().toString()).contains("'second': it was stopped on an input that the doctor had");
    }

    @Test
    void keepsALogThatItsErrorNames() throws IOException {
        String message = Doctor.of(Simulation.ofText(FormulaSolver.CASE)
                        .solver("first", FormulaSolver.echo(1))
                        .set("solvers.second = { type = 'process', command = ['sh', '-c', 'echo why; exit 3'] }"))
                .run()
                .run()
                .message();

        Matcher named = Pattern.compile("/\\S+second\\.log").matcher(message);
        assertThat(named.find()).as(message).isTrue();
        Path log = Path.of(named.group());
        assertThat(log).hasContent("why");
        try (Stream<Path> kept = Files.walk(log.getParent().getParent())) {
            kept.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
        }
    }

    /** The solver gives no start value, and its field rises from zero, slowly or within a window. */
    @ParameterizedTest
    @CsvSource({"1, true", "1, false", "50, true", "50, false"})
    void aTrueStartValueOfZeroIsNoFault(double rate, boolean initialize) {
        DoctorResult result = examine(
                () ->
                        new FormulaSolver("y", "x", new double[] {0}, (t, y) ->
                                new double[] {(1 - Math.exp(-rate * t) + y[0]) / 3}) {
                            @Override
                            public void startValues(StartValues values) {}
                        },
                "fields.x.initialize=" + initialize);

        assertThat(result.faults()).isEmpty();
    }

    @Test
    void aSolversOwnZeroIsNoFaultEvenIfTheFieldJumps() {
        DoctorResult result = examine(
                () -> new FormulaSolver("y", "x", new double[] {0}, (t, y) -> new double[] {1 + y[0] / 9}),
                "fields.x.initialize=false");

        assertThat(result.faults()).isEmpty();
    }

    /** Solvers that repeat exactly on equal input. */
    enum Response {
        THREE_DIGITS(true, y -> Math.rint(1e3 * y) / 1e3),
        SCRAMBLED(true, y -> y + 1e-3 * new Random(31 * Double.doubleToLongBits(y)).nextGaussian()),
        LOOSE_BISECTION(true, y -> {
            double root = 0;
            for (double step = 2; step > 3e-4; step /= 2) {
                root += Math.pow(root + step, 3) < y ? step : 0;
            }
            return root;
        }),
        TWELVE_DIGITS(false, y -> Math.rint(1e12 * y) / 1e12),
        CURVED(false, y -> y + 0.003 * Math.sin(300 * y)),
        KINKS(false, y -> y + 0.9 * Math.abs(Math.IEEEremainder(y, 1e-3)));

        final boolean noisy;

        @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
        final DoubleUnaryOperator function;

        Response(boolean noisy, DoubleUnaryOperator function) {
            this.noisy = noisy;
            this.function = function;
        }
    }

    @ParameterizedTest
    @EnumSource
    void tellsNoiseThatRepeatsFromCurvatureAndKinks(Response response) {
        for (String criterion : List.of("error", "residual")) {
            DoctorResult result = examine(
                    () -> new FormulaSolver("y", "x", new double[] {1}, (t, y) ->
                            new double[] {1.5 + t - response.function.applyAsDouble(y[0]) / 2}),
                    "convergence.type=" + criterion,
                    "coupling.tolerance=1e-6");

            assertThat(result.faults())
                    .as("%s: %s", criterion, result.findings())
                    .hasSize(response.noisy ? 1 : 0)
                    .allMatch(found -> found.text().contains("'second': noise above the tolerance: field 'x' jumps"));
        }
    }

    /** The only jump is where the solution would be, far from the first guess. */
    @Test
    void findsTheJumpAtWhichAWindowStalls() {
        DoctorResult result = examine(
                () -> new FormulaSolver("y", "x", new double[] {1}, (t, y) ->
                        new double[] {2 + (2 - y[0]) / 2 + (y[0] < 2 ? 2e-4 : -2e-4)}),
                "time.end=0.1",
                "convergence.type=residual");

        assertThat(result.run().status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(result.faults()).singleElement().asString().contains("jumps by");
    }
}
