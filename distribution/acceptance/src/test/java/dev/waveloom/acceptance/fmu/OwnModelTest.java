package dev.waveloom.acceptance.fmu;

import static dev.waveloom.acceptance.Cases.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** FMI 3.0, on a model in C whose parts have exact solutions and that can misbehave. */
class OwnModelTest {
    private static final String ONE = """
            time = { end = 1, window = 0.1 }
            solvers.a = { type = "fmu", file = "model.fmu" }
            probes.h = { field = "a.ball.h" }
            probes.s = { field = "a.s" }
            """;

    /** With the conversion to kelvins, y = −4 (0.5 (y + 273.15) + 273.15), so y = −546.3, and b reads −273.15. */
    private static final String LOOP = """
            time = { end = 1, window = 0.1 }
            solvers.a = { type = "fmu", file = "model.fmu", parameters = { gain = -4 } }
            solvers.b = { type = "fmu", file = "model.fmu", parameters = { gain = 0.5 } }
            connections = { a.y = "b.u", b.y = "a.u" }
            probes.y = { field = "a.y", at = [2] }
            probes.q = { field = "b.q" }
            """;

    @TempDir
    static Path folder;

    @TempDir
    Path out;

    @BeforeAll
    static void build() throws IOException {
        OwnModel.build(folder);
    }

    private Simulation of(String text, String... assignments) throws IOException {
        return Cases.with(Simulation.ofFile(Files.writeString(folder.resolve("case.toml"), text)), assignments)
                .out(out);
    }

    private double[] probe(String name) {
        return column(out.resolve("probes/" + name + ".csv"), "value");
    }

    private void assertFollows(String probe, DoubleUnaryOperator exact, double tolerance) {
        double[] times = column(out.resolve("probes/" + probe + ".csv"), "time");
        assertThat(probe(probe)).containsExactly(Arrays.stream(times).map(exact).toArray(), within(tolerance));
    }

    /** It first lands at T = √0.2, and then at 2T. */
    private static double ball(double time) {
        double fall = Math.sqrt(0.2);
        if (time < fall) {
            return 1 - 5 * time * time;
        }
        return time < 2 * fall ? 5 * (time - fall) * (2 * fall - time) : 5 * (time - 2 * fall) * (2.5 * fall - time);
    }

    @ParameterizedTest
    @CsvSource({"serial-implicit, 12", "serial-explicit, 10"})
    void aStiffModelWithStateEventsFollowsItsExactSolution(String scheme, int windows) throws IOException {
        Cases.converged(of(ONE, "coupling.scheme=" + scheme));

        assertFollows("h", OwnModelTest::ball, 3e-7);
        assertFollows("s", Math::cos, 1e-7);
        assertThat(Cases.rows(out.resolve("windows.csv"))).hasSize(windows);
        assertThat(out.resolve("logs/a.log")).content().contains("printed by the model");
    }

    @ParameterizedTest
    @ValueSource(strings = {"model-exchange", "co-simulation"})
    void anAlgebraicLoopOfArraysStartsConsistentAndConvertsItsUnits(String kind) throws IOException {
        Cases.converged(of(LOOP, "solvers.a.interface=" + kind, "solvers.b.interface=" + kind));

        assertFollows("y", time -> -546.3, 1e-8);
        assertFollows("q", time -> -273.15 * time, 1e-8);
    }

    @Test
    void integersAndBooleansJumpAtTheEventsOfAnFmuAndOfATable() throws IOException {
        Files.writeString(folder.resolve("switch.csv"), "t;on\n0;FALSE\n0,42;TRUE\n9;TRUE\n");
        Cases.converged(of("""
                time = { end = 1, window = 0.1 }
                solvers.switch = { type = "table", file = "switch.csv", between-rows = "hold" }
                solvers.a = { type = "fmu", file = "model.fmu", parameters = { period = 0.25, ball.h = 100 } }
                solvers.b = { type = "fmu", file = "model.fmu", parameters = { ball.h = 100 } }
                connections = { a.ticks = "b.count", switch.on = "b.enabled" }
                probes.next = { field = "b.next" }
                """));

        List<String> rows = Files.readAllLines(out.resolve("probes/next.csv"));
        assertThat(rows)
                .containsSequence("0.42,0.0", "0.42,2.0")
                .containsSequence("0.5,2.0", "0.5,3.0")
                .containsSequence("0.75,3.0", "0.75,4.0")
                .endsWith("1.0,4.0", "1.0,5.0");
        assertThat(probe("next")).isSorted().containsOnly(0, 2, 3, 4, 5);
        assertThat(column(out.resolve("windows.csv"), "end"))
                .containsExactly(0.1, 0.2, 0.25, 0.3, 0.4, 0.42, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model-exchange", "co-simulation"})
    void aResumedRunHasTheBitsOfAnUnbrokenOne(String kind) throws IOException {
        String[] keys = {
            "output.restart-every=1",
            "solvers.a.interface=" + kind,
            "solvers.a.parameters.u=[3, 0, 0]",
            "probes.q.field=a.q"
        };
        Cases.converged(of(ONE, keys));
        List<double[]> unbroken = List.of(probe("h"), probe("s"), probe("q"));
        out = out.resolve("broken");
        Cases.converged(of(ONE, keys).set("time.end", 0.6));
        Cases.converged(of(ONE, keys).resume());

        assertThat(List.of(probe("h"), probe("s"), probe("q"))).containsExactlyElementsOf(unbroken);
        assertFollows("q", time -> 3 * time, 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"1, crashed", "1, It last printed: out of range", "2, 'timeout'", "4, the pressure is negative"})
    void aFaultFailsTheRunAndNamesTheFmu(int fault, String cause) throws IOException {
        Result result = of(ONE, "solvers.a.parameters.fault=" + fault, "solvers.a.timeout=" + (fault == 2 ? 3 : 60))
                .run();

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("solver 'a'", "model.fmu", cause, "a.log");
        assertThat(probe("h")).hasSize(9);
    }

    @Test
    void aFalseRollbackIsFound() throws IOException {
        Result result = of(
                        LOOP,
                        "solvers.b.interface=co-simulation",
                        "solvers.b.parameters.fault=3",
                        "coupling.min-iterations=2")
                .run();

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("solver 'b'", "rollback is not true", "Model Exchange");
    }

    @Test
    void aFalseRollbackIsFoundOnResuming() throws IOException {
        String[] keys = {
            "output.restart-every=1",
            "solvers.a.interface=co-simulation",
            "solvers.a.parameters={ fault = 3, u = [3, 0, 0] }",
            "probes.q.field=a.q"
        };
        Cases.converged(of(ONE, keys).set("time.end", 0.2));

        assertThat(of(ONE, keys).resume().run().message()).contains("cannot be resumed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"model-exchange", "co-simulation"})
    void guessesOfTheStartValuesLeaveNoTrace(String kind) throws IOException {
        Cases.converged(of(LOOP, "solvers.b.interface=" + kind, "solvers.b.parameters.fault=7"));

        assertThat(probe("q")[0]).isCloseTo(-273.15, within(1e-8));
    }

    @Test
    void anIntegerInputTakesOnlyValuesThatItsWriterHad() throws IOException {
        Files.writeString(folder.resolve("ramp.csv"), "time_ms,T,n\n0,20,0\n1000,20,100\n");
        Cases.converged(of("""
                time = { end = 1, window = 0.25 }
                solvers.ramp = { type = "table", file = "ramp.csv", steps = 1 }
                solvers.b = { type = "fmu", file = "model.fmu", parameters = { ball.h = 100, enabled = true } }
                connections = { ramp.n = "b.count" }
                probes.next = { field = "b.next" }
                """));

        assertThat(probe("next")).containsOnly(1, 26, 51, 76, 101);
    }

    @Test
    void chatteringEndsTheRun() throws IOException {
        Result result = of(ONE, "solvers.a.parameters.fault=6").run();

        assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(result.message()).contains("'a' chatter at t = 0.447", "hysteresis");
    }

    @Test
    void aModelThatTerminatesEndsTheRunThere() throws IOException {
        Cases.converged(of(ONE, "solvers.a.parameters.fault=5"));

        double[] ends = column(out.resolve("windows.csv"), "end");
        assertThat(ends[ends.length - 1]).isCloseTo(Math.sqrt(0.2), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            solvers.a.parameters.gian=1     | did you mean 'gain'?
            solvers.a.parameters.h=1        | did you mean 'ball.h'?
            solvers.a.parameters.next=1     | is computed by the model
            solvers.a.parameters.fault=0.5  | cannot hold 0.5
            solvers.a.parameters.u=[1, 2]   | takes 3 values, but is given 2
            probes.q.field=b.tikcs          | did you mean 'ticks'?
            connections.a.s=c.count         | must be a solver's name, a dot and a variable's
            connections.a.s=b.q             | which is no input
            connections.a.y=b.count         | writes 3 values, and solver 'b' reads 1
            """)
    void badInputIsExplained(String assignment, String remedy) {
        assertThatThrownBy(() -> of(LOOP, assignment).run())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(remedy);
    }

    @Test
    void unitsOfDifferentQuantitiesAreRefused() throws IOException {
        Files.writeString(folder.resolve("heat.csv"), "time,T [degF]\n0,1\n1,1\n");
        Simulation simulation = of(ONE + """
                solvers.source = { type = "table", file = "heat.csv" }
                solvers.b = { type = "fmu", file = "scalar.fmu" }
                connections = { source.T = "b.u" }
                """);
        Files.copy(folder.resolve("model.fmu"), folder.resolve("scalar.fmu"));
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("scalar.fmu"))) {
            Path xml = zip.getPath("modelDescription.xml");
            Files.writeString(xml, Files.readString(xml).replace("<Dimension start=\"3\"/>", ""));
        }

        assertThatThrownBy(simulation::run).hasMessageContainingAll("case.toml:7", "in degF", "in K", "scale");
    }
}
