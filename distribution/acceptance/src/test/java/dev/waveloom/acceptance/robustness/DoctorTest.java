package dev.waveloom.acceptance.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.api.Context;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.IntermediateOutput;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.doctor.Doctor;
import dev.waveloom.doctor.result.DoctorResult;
import dev.waveloom.doctor.result.Finding;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The doctor finds each planted fault, names no other, and passes sound solvers. */
class DoctorTest {
    enum Fault {
        NONE(""),
        FORGETS_THE_STEP_BEFORE("incomplete checkpoint: field 'x'"),
        FORGETS_ITS_CLOCK("incomplete checkpoint: field 'x'"),
        NEVER_GOES_BACK("incomplete checkpoint: field 'x'"),
        NOISE("noise above the tolerance: field 'x'"),
        FAINT_NOISE(""),
        IGNORES_ITS_INPUT("it ignores its input 'y'"),
        READS_ONCE_A_WINDOW("it ignores its input 'y'"),
        NO_START_VALUE("field 'x' has no start value");

        final String finding;

        Fault(String finding) {
            this.finding = finding;
        }
    }

    @ParameterizedTest
    @EnumSource
    void findsAPlantedFault(Fault fault) {
        for (String scheme : List.of("serial-implicit", "parallel-implicit")) {
            DoctorResult result = examine(() -> new Decay(fault), "coupling.scheme=" + scheme);

            assertThat(result.faults())
                    .as("%s: %s", scheme, result.findings())
                    .hasSize(fault.finding.isEmpty() ? 0 : 1)
                    .allMatch(found -> found.text().startsWith("solver 'second': " + fault.finding));
        }
    }

    @Test
    void neverTakesNoiseForALeak() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            DoctorResult result = examine(
                    () -> new FormulaSolver("y", "x", new double[] {1}, (t, y) ->
                            new double[] {1 + y[0] / 9 + random.nextDouble() / 1e3}),
                    "coupling.max-iterations=2");

            assertThat(result.faults()).singleElement().asString().contains("noise above the tolerance");
        }
    }

    @Test
    void anIncompleteCheckpointIsOnlyANoteInAnExplicitScheme() {
        DoctorResult result = examine(() -> new Decay(Fault.NEVER_GOES_BACK), "coupling.scheme=serial-explicit");

        assertThat(result.faults()).isEmpty();
        assertThat(result.findings()).anyMatch(finding -> finding.text().contains("incomplete checkpoint"));
    }

    /** The error of plain iteration grows by the slope in a serial scheme, and by its root in a parallel one. */
    @ParameterizedTest
    @CsvSource({
        "serial-implicit, 0.1, 0.1, weakly",
        "serial-implicit, -0.8, 0.8, moderately",
        "serial-implicit, -50, 50, strongly",
        "parallel-implicit, -9, 3, strongly"
    })
    void estimatesTheCouplingStrength(String scheme, double slope, double radius, String verdict) {
        DoctorResult result = examine(
                () -> new FormulaSolver("y", "x", new double[] {1}, (t, y) ->
                        new double[] {1 + t + slope * (y[0] - 1 - t)}),
                "coupling.scheme=" + scheme);

        String text = result.findings().get(result.findings().size() - 1).text();
        Matcher figure = Pattern.compile("coupling strength: about (\\S+)").matcher(text);
        assertThat(figure.find()).as(text).isTrue();
        assertThat(Double.parseDouble(figure.group(1))).isCloseTo(radius, withinPercentage(1));
        assertThat(text).contains(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "heat.toml, solvers.left.cells=4 solvers.right.cells=4",
        "heat-adaptive.toml, solvers.left.cells=4 solvers.right.cells=4",
        "heat-strips.toml, solvers.left.cells=5 solvers.middle.cells=5 solvers.right.cells=5",
        "oscillator.toml, coupling.scheme=parallel-implicit",
        "tube.toml, coupling.scheme=serial-implicit"
    })
    void passesTheBundledSolvers(String example, String assignments) {
        Simulation simulation = Simulation.ofFile(Cases.example(example));
        Stream.of(assignments.split(" ")).forEach(simulation::set);

        DoctorResult result = Doctor.of(simulation).windows(2).run();

        assertThat(result.run().status()).as(result.run().message()).isEqualTo(Status.CONVERGED);
        assertThat(result.findings())
                .extracting(Finding::level)
                .as("%s", result.findings())
                .containsOnly(Finding.Level.OK);
    }

    @Test
    void theCommandFailsOnAFaultAndWritesNothing(@TempDir Path folder) {
        Waveloom.Exit exit = Waveloom.in(folder)
                .run("doctor", Cases.example("oscillator.toml"), "--set", "fields.left-displacement.initialize=false")
                .expect(4);

        assertThat(exit.out())
                .contains("fault  solver 'left': field 'left-displacement' has no start value", "1 fault in 3 windows");
        assertThat(folder).isEmptyDirectory();
    }

    /** It would find no coupling at all, if the block method's replacements reached the second solver. */
    @ParameterizedTest
    @ValueSource(doubles = {-3, 0})
    void aBlockMethodSeesOnlyWholeIterationsOfItsOwn(double slope) {
        StringBuilder calls = new StringBuilder();
        Solver second =
                new FormulaSolver("y", "x", new double[] {1}, (t, y) -> new double[] {1 + t + slope * (y[0] - 1 - t)});

        DoctorResult result = Doctor.of(couple(second).wrapAccelerator(any -> new ExactBlockMethod(calls)))
                .run();

        assertThat(result.run().status()).as(result.run().message()).isEqualTo(Status.CONVERGED);
        assertThat(calls).matches("(\\[((bn)*b]|(bn)*a))+");
        if (slope != 0) {
            assertThat(calls).contains("b]");
            assertThat(result.findings()).last().asString().contains("coupling strength: about 3 ");
        }
    }

    @Test
    void usesNothingOfTheCasesOutput(@TempDir Path folder) {
        Simulation simulation = couple(new Decay(Fault.NONE))
                .provider(new BrokenWriter())
                .set("output.writers.mine.type", "broken")
                .out(folder);

        assertThat(Doctor.of(simulation).run().run().status()).isEqualTo(Status.CONVERGED);
        assertThat(folder).isEmptyDirectory();
        assertThat(simulation.run().message()).contains("the writer was created");
    }

    static DoctorResult examine(Supplier<Solver> second, String... assignments) {
        Simulation simulation = couple(second.get());
        Stream.of(assignments).forEach(simulation::set);
        return Doctor.of(simulation).run();
    }

    private static Simulation couple(Solver second) {
        return FormulaSolver.couple(FormulaSolver.echo(1), second).set("time.window", 0.1);
    }

    /** Knows the solution x = y = 1 + t, puts it in place of both, and notes each call by a letter. */
    private static final class ExactBlockMethod implements Accelerator {
        private final StringBuilder calls;
        private int window;

        ExactBlockMethod(StringBuilder calls) {
            this.calls = calls;
        }

        @Override
        public boolean actsBetweenSolvers() {
            return true;
        }

        @Override
        public void beginWindow(Layout layout) {
            window++;
            calls.append('[');
        }

        @Override
        public boolean between(IntermediateOutput output, double[] replacement) {
            calls.append('b');
            Arrays.fill(replacement, 1 + 0.1 * window);
            return true;
        }

        @Override
        public void next(Iteration iteration, double[] next) {
            calls.append('n');
            Arrays.fill(next, 1 + 0.1 * window);
        }

        @Override
        public void endWindow(Iteration last, boolean converged) {
            calls.append(']');
        }

        @Override
        public void abandonWindow() {
            calls.append('a');
        }
    }

    /** Fails any run that creates it. */
    private static final class BrokenWriter implements ResultWriterProvider {
        @Override
        public String name() {
            return "broken";
        }

        @Override
        public String summary() {
            return "Cannot be created";
        }

        @Override
        public ResultWriter create(Context context) {
            throw new IllegalStateException("the writer was created");
        }
    }

    /** BDF2 for x′ = −x + (y + t)/2 from x(0) = 1, in two steps a window. */
    private static final class Decay extends FormulaSolver {
        private record State(double time, double value, double before) {}

        private final Fault fault;
        private final Random random = new Random(1);
        private final double[] y = {1};
        private State now = new State(0, 1, 1);
        private State saved = now;
        private boolean repeating;

        Decay(Fault fault) {
            super("y", "x", new double[] {1}, (t, y) -> y);
            this.fault = fault;
            withSteps(2);
        }

        @Override
        public void startValues(StartValues values) {
            if (fault != Fault.NO_START_VALUE) {
                super.startValues(values);
            }
        }

        @Override
        public void advance(Window window) {
            double h = window.size() / 2;
            if (fault == Fault.READS_ONCE_A_WINDOW && !repeating) {
                window.read(input, window.end(), y);
            }
            for (int step = 1; step <= 2; step++) {
                if (fault != Fault.IGNORES_ITS_INPUT && fault != Fault.READS_ONCE_A_WINDOW) {
                    window.read(input, window.time(step, 2), y);
                }
                double time = now.time + h;
                now = new State(time, (4 * now.value - now.before + h * (y[0] + time)) / (3 + 2 * h), now.value);
                double noise = fault == Fault.NOISE ? 1e-3 : fault == Fault.FAINT_NOISE ? 1e-9 : 0;
                window.write(output, window.time(step, 2), new double[] {now.value + noise * random.nextGaussian()});
            }
        }

        @Override
        public void reject() {
            repeating = true;
            now = switch (fault) {
                case FORGETS_THE_STEP_BEFORE -> new State(saved.time, saved.value, now.before);
                case FORGETS_ITS_CLOCK -> new State(now.time, saved.value, saved.before);
                case NEVER_GOES_BACK -> now;
                default -> saved;
            };
        }

        @Override
        public void accept() {
            repeating = false;
            saved = now;
        }
    }
}
