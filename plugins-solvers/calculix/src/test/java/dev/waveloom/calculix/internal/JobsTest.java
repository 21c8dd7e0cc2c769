package dev.waveloom.calculix.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.testkit.MemoryState;
import dev.waveloom.testkit.SolverDriver;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run of many jobs beside one job of the same deck, and jobs that fail. */
class JobsTest {
    private static final SolverDriver.Inputs NOTHING = (port, index, time) -> 0;
    private static final String DYNAMIC = "*DYNAMIC, ALPHA=0, DIRECT\n0.005, 0.1";
    private static final String OUTPUT = "*NODE FILE\nU\n*EL FILE\nS\n*NODE PRINT, NSET=FAR\nU\n";

    @TempDir
    private Path folder;

    @BeforeAll
    static void requireCalculix() throws IOException, InterruptedException {
        Decks.requireCalculix("CalculiX's jobs");
    }

    @Test
    void aPreloadAndLoadsInStepTimeActAsInOneJob() throws Exception {
        String deck = Decks.model("C3D8")
                + "*AMPLITUDE, NAME=Gust\n0, 0, 0.05, 1,\n0.1, -1\n"
                + Decks.mechanicalStep("*STATIC\n2, 2", "*CLOAD\nFAR, 2, 0.25\n*EL FILE\nENER\n")
                + Decks.mechanicalStep(
                        DYNAMIC,
                        "*DLOAD, AMPLITUDE=gust, TIME DELAY=0.01\nBODY, P2, 3\n*DLOAD\nBODY, GRAV, 1, 0, 1, 0\n"
                                + OUTPUT);
        try (SolverDriver driver = SolverDriver.start(solver(deck), 0)) {
            assertThat(driver.value("displacement")[1]).isCloseTo(0.002, within(1e-15));
            cross(driver, 5);
        }
        runAlone();
        List<Double> alone = printedStretch("bar.dat");
        List<Double> coupled = printedStretch("out/bar.dat");
        assertThat(coupled).hasSize(20).hasSameSizeAs(alone);
        for (int step = 0; step < 20; step++) {
            assertThat(coupled.get(step)).isCloseTo(alone.get(step), within(2e-6));
        }
    }

    /** The end swings as 0.002 cos(ω t) from the start, with ω² = 250. */
    @Test
    void aPreloadThatIsSetToZeroIsGoneAtOnce() {
        String deck = Decks.model("C3D8")
                + Decks.mechanicalStep("*STATIC", "*CLOAD\nFAR, 2, 0.25\n*EL FILE\nENER\n")
                + Decks.mechanicalStep(DYNAMIC, "*CLOAD\nFAR, 2, 0\n");
        try (SolverDriver driver = SolverDriver.start(solver(deck), 0)) {
            cross(driver, 2);
            assertThat(driver.value("displacement")[1])
                    .isCloseTo(0.002 * Math.cos(0.04 * Math.sqrt(250)), within(2e-6));
        }
    }

    /** CalculiX chooses the increments here, so a ramp across the first window would show. */
    @Test
    void aTemperatureOfTheDeckActsFromTheStart() throws Exception {
        String deck = Decks.model("C3D8") + """
                *STEP, INC=999
                *HEAT TRANSFER, DELTMX=2
                0.01, 4
                *BOUNDARY
                NEAR, 11, 11, 400
                *NODE PRINT, NSET=FAR
                NT
                *END STEP
                """;
        TestContext context = Decks.context(folder, deck, Map.of(), "heat-flux", "temperature");
        runAlone();
        String last = Files.readString(folder.resolve("bar.dat")).strip();
        double alone = Double.parseDouble(last.substring(last.lastIndexOf(' ') + 1));
        try (SolverDriver driver = SolverDriver.start(Decks.solver(context), 0)) {
            assertThat(driver.advance(4, NOTHING).get("temperature").values(1)[0])
                    .isCloseTo(alone, within(0.1));
        }
    }

    @Test
    void theResultsAreLaidOutAsThoseOfOneJob() throws Exception {
        Solver solver = solver(Decks.model("C3D8")
                + Decks.mechanicalStep(DYNAMIC, "*NODE FILE, FREQUENCY=3\nU\n*EL FILE\nS\n*DLOAD\nBODY, P2, 3\n"));
        try (SolverDriver driver = SolverDriver.start(solver, 0)) {
            cross(driver, 5);
            solver.finish();
        }
        runAlone();
        assertThat(layout("out/bar.frd")).isEqualTo(layout("bar.frd")).endsWith(" 9999");
        assertThat(folder.resolve("out").toFile().list()).containsExactlyInAnyOrder("bar.frd", "solver.log");
    }

    @Test
    void aResumedRunDropsTheResultsAfterItsRestartPoint() throws IOException {
        String deck = Decks.model("C3D8") + Decks.mechanicalStep(DYNAMIC, "*DLOAD\nBODY, P2, 3\n" + OUTPUT);
        MemoryState state = new MemoryState();
        Solver first = solver(deck);
        try (SolverDriver driver = SolverDriver.start(first, 0)) {
            cross(driver, 2);
            first.save(state.writer());
            cross(driver, 2);
        }
        String frd = Files.readString(folder.resolve("out/bar.frd"));
        String dat = Files.readString(folder.resolve("out/bar.dat"));
        Solver second = solver(deck);
        try (SolverDriver driver = SolverDriver.start(second, 0.04)) {
            second.load(state.reader());
            cross(driver, 2);
        }
        assertThat(folder.resolve("out/bar.frd")).hasContent(frd);
        assertThat(folder.resolve("out/bar.dat")).hasContent(dat);

        TestContext changed = context(deck.replace("P2, 3", "P2, 4"), Map.of());
        Files.delete(folder.resolve("out/bar.frd"));
        Solver third = Decks.solver(changed);
        try (SolverDriver driver = SolverDriver.start(third, 0.04)) {
            third.load(state.reader());
            cross(driver, 1);
        }
        assertThat(String.join("\n", changed.warnings())).contains("the deck has changed", "begin anew");
        assertThat(layout("out/bar.frd")).startsWith("    1C").endsWith(" 9999");
    }

    @Test
    void anInputThatCalculixCannotSolveForIsRejected() {
        String deck = Decks.model("C3D8")
                + Decks.mechanicalStep("*STATIC, DIRECT", "").replace("INC=1000", "NLGEOM");
        try (SolverDriver driver = SolverDriver.start(solver(deck), 0)) {
            assertThatThrownBy(() -> driver.advance(1, (port, index, time) -> 1e9 * (index - 5)))
                    .isInstanceOf(InputRejectedException.class)
                    .hasMessageContaining("did not converge");
            driver.reject();
            assertThat(driver.advance(1, (port, index, time) -> index % 3 == 1 ? 0.025 : 0)
                            .get("displacement")
                            .values(1)[1])
                    .isCloseTo(2e-4, within(1e-7));
        }
    }

    @Test
    void theOutputDoesNotJumpWhereTheStartForceLeavesZero() {
        try (SolverDriver driver =
                SolverDriver.start(solver(Decks.model("C3D8") + Decks.mechanicalStep(DYNAMIC, "")), 0)) {
            double[] fromZero = driver.advance(0.01, (port, index, time) -> time)
                    .get("displacement")
                    .values(2);
            driver.reject();
            double[] shifted = driver.advance(0.01, (port, index, time) -> time + 1e-14)
                    .get("displacement")
                    .values(2);
            assertThat(shifted).containsExactly(fromZero, within(1e-9 * fromZero[1]));
        }
    }

    @Test
    void anErrorInTheDeckIsQuoted() {
        String deck =
                Decks.model("C3D8").replace("MATERIAL=STUFF", "MATERIAL=NONE") + Decks.mechanicalStep("*STATIC", "");
        try (SolverDriver driver = SolverDriver.start(solver(deck), 0)) {
            assertThatThrownBy(() -> driver.advance(1, NOTHING))
                    .isInstanceOf(PluginException.class)
                    .hasMessageContainingAll("*SOLID SECTION", "nonexistent material", "solver.log");
        }
    }

    @Test
    void anUntestedVersionIsNamed() {
        Path other = Decks.write(folder.resolve("ccx_2.99"), "#!/bin/sh\necho This is Version 2.99\n");
        assertThat(other.toFile().setExecutable(true)).isTrue();
        TestContext context =
                context(Decks.model("C3D8") + Decks.mechanicalStep("*STATIC", ""), Map.of("executable", other));
        SolverDriver.start(Decks.solver(context), 0).close();
        assertThat(context.warnings()).singleElement().asString().contains("2.99", "2.20", "apt install calculix-ccx");
    }

    private TestContext context(String deck, Map<String, ?> options) {
        return Decks.context(folder, deck, options, "force", "displacement");
    }

    private Solver solver(String deck) {
        return Decks.solver(context(deck, Map.of()));
    }

    /** Accepts windows, each after a rejected pass. */
    private static void cross(SolverDriver driver, int windows) {
        for (int window = 0; window < windows; window++) {
            driver.advance(0.02, (port, index, time) -> 1);
            driver.reject();
            driver.advance(0.02, NOTHING);
            driver.accept();
        }
    }

    private void runAlone() throws IOException, InterruptedException {
        ProcessBuilder ccx = new ProcessBuilder("ccx", "bar").directory(folder.toFile());
        assertThat(ccx.redirectOutput(Redirect.DISCARD).start().waitFor()).isZero();
    }

    private List<Double> printedStretch(String file) throws IOException {
        return Pattern.compile("(?m)^ +5 +\\S+ +(\\S+)")
                .matcher(Files.readString(folder.resolve(file)))
                .results()
                .map((MatchResult match) -> Double.valueOf(match.group(1)))
                .toList();
    }

    /** The lines of a result file, without the values, the clock, and the numbers of steps and increments. */
    private List<String> layout(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .filter(line -> !line.startsWith("    1UTIME") && !line.startsWith("    1UDATE"))
                .map(line -> line.startsWith(" -1") ? line.substring(0, 13) : line)
                .map(line -> line.startsWith("    1PSTEP") ? line.substring(0, 36) : line)
                .toList();
    }
}
