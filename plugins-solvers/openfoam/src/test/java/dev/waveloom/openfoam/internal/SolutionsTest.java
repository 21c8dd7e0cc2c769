package dev.waveloom.openfoam.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.openfoam.internal.setup.TimeFolders;
import dev.waveloom.testkit.MemoryState;
import dev.waveloom.testkit.SolverDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the real OpenFOAM gives through the ports, against exact solutions and its own function objects. */
class SolutionsTest {
    @TempDir
    private Path folder;

    @BeforeAll
    static void requireOpenfoam() {
        Cases.requireOpenfoam("OpenFOAM's solutions");
    }

    /** A flux q into a half-space warms its surface by 2 q √(α t / π) / k. */
    @Test
    void aFluxThatEntersWarmsTheWall() throws IOException {
        Map<String, Object> options = Cases.slab(folder.resolve("case"), "type fixedGradient; gradient uniform 0;");
        try (SolverDriver driver = start(options, "heat-flux", "temperature", "heat-flux")) {
            assertThat(driver.advance(0.5, (port, index, time) -> 100).values())
                    .allMatch(samples -> samples.count() == 51);
            driver.accept();
            assertThat(driver.value("temperature")[0] - 300)
                    .isCloseTo(2 * 100 * Math.sqrt(0.5 / Math.PI) / 4, withinPercentage(0.5));
            assertThat(driver.value("heat-flux")).containsExactly(new double[] {-100, -100}, within(1e-9));
        }
    }

    /** A surface that warms at the rate b draws the flux 2 k b √(t / (π α)). So each step must read its own time. */
    @Test
    void aWallThatWarmsDrawsAFlux() throws IOException {
        Map<String, Object> options = Cases.slab(folder.resolve("case"), "type fixedValue; value uniform 300;");
        try (SolverDriver driver = start(options, "temperature", "heat-flux")) {
            driver.advance(0.5, (port, index, time) -> 300 + 10 * time);
            driver.accept();
            assertThat(driver.value("heat-flux")[0])
                    .isCloseTo(-2 * 4 * 10 * Math.sqrt(0.5 / Math.PI), withinPercentage(0.5));
        }
    }

    @Test
    void theForceIsThatOfOpenfoamsOwnFunctionObject() throws IOException {
        try (SolverDriver driver = start(Cases.flapOptions(), "displacement", "force")) {
            driver.advance(
                    0.1,
                    (port, index, time) ->
                            index % 2 == 0 ? time * time * port.mesh().coordinate(index / 2, 1) : 0);
            driver.accept();
            List<String> rows = Files.readAllLines(folder.resolve("a run/postProcessing/forces/0/force.dat"));
            String[] last = rows.get(rows.size() - 1).split("\\s+", -1);
            for (int axis = 0; axis < 2; axis++) {
                assertThat(sum(driver.value("force"), axis, 2))
                        .isCloseTo(Double.parseDouble(last[1 + axis]), withinPercentage(1e-5));
            }
        }
    }

    /** OpenFOAM's own restart computes the enthalpy anew, and has no old times of it. */
    @Test
    void aCompressibleSolverPressesAndConductsAndRestartsExactly() throws IOException {
        Map<String, Object> options = Cases.gas(folder.resolve("case"));
        options.put("reference-pressure", 0.9e5);
        Cases.append(folder.resolve("case"), "system/controlDict", "adjustTimeStep yes; maxCo 1; maxDeltaT 0.025;");
        SolverDriver.Inputs warming = (port, index, time) -> 300 + 10 * time;
        Solver first = Cases.solver(options, folder.resolve("a run"), "temperature", "force", "heat-flux");
        MemoryState state = new MemoryState();
        double[] flux;
        try (SolverDriver driver = SolverDriver.start(first, 0)) {
            assertThat(sum(driver.value("force"), 0, 3)).isCloseTo(-0.1e5 * 0.5, within(1e-6));
            driver.advance(0.1, warming);
            driver.accept();
            first.save(state.writer());
            assertThat(driver.advance(0.1, warming).values())
                    .as("steps of maxDeltaT")
                    .allMatch(samples -> samples.count() == 5);
            driver.accept();
            flux = driver.value("heat-flux");
        }
        // The first cell, whose centre is 0.05 m from the wall, has hardly warmed.
        assertThat(flux[0]).isCloseTo(-4 * 2 / 0.05, withinPercentage(10));
        Solver second = Cases.solver(options, folder.resolve("a run"), "temperature", "force", "heat-flux");
        try (SolverDriver driver = SolverDriver.start(second, 0.1)) {
            second.load(state.reader());
            driver.advance(0.1, warming);
            driver.accept();
            assertThat(driver.value("heat-flux")).containsExactly(flux);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void rejectedPassesAndCrashesLeaveNoTrace(int ranks) throws IOException {
        Map<String, Object> options = Cases.slab(folder.resolve("case"), "type fixedValue; value uniform 300;");
        options.putAll(Map.of("ranks", ranks, "steps", 2));
        Cases.append(
                folder.resolve("case"),
                "system/controlDict",
                "functions { wall { type patchProbes; libs (sampling); patches (near); fields (T); probeLocations ((0 0.2 0.2)); } }");
        SolverDriver.Inputs warming = (port, index, time) -> 300 + 10 * time;
        try (SolverDriver driver = start(options, "temperature", "heat-flux")) {
            driver.advance(0.1, warming);
            driver.accept();
            double[] first = requireNonNull(driver.advance(0.1, warming).get("heat-flux"))
                    .values(2);
            driver.reject();
            assertThatThrownBy(() -> driver.advance(0.4, (port, index, time) -> time < 0.4 ? 500 : Double.MAX_VALUE))
                    .isInstanceOf(InputRejectedException.class)
                    .hasMessageContaining("in the step from t = 0.3");
            driver.reject();
            driver.advance(0.1, warming);
            driver.accept();
            assertThat(driver.value("heat-flux")).containsExactly(first);
            driver.advance(0.1, warming);
        }
        assertThat(TimeFolders.in(folder.resolve(ranks == 1 ? "a run" : "a run/processor1")))
                .map(time -> String.valueOf(time.getFileName()))
                .containsExactly("0", "0.1", "0.2");
        assertThat(Files.readAllLines(folder.resolve("a run/postProcessing/wall/0/T")))
                .filteredOn(row -> !row.startsWith("#"))
                .map(row -> row.strip().replaceAll("\\s+", " "))
                .containsExactly("0.05 300.5", "0.1 301", "0.15 301.5", "0.2 302");
    }

    @Test
    void aDisplacementThatInvertsACellIsRejected() {
        try (SolverDriver driver = start(Cases.flapOptions(), "displacement", "force")) {
            assertThatThrownBy(() -> driver.advance(0.01, (port, index, time) -> 3))
                    .isInstanceOf(InputRejectedException.class);
            driver.reject();
            assertThat(driver.advance(0.01, (port, index, time) -> 0)).containsKey("force");
        }
    }

    @Test
    void whatOnlyTheStartedSolverShowsIsRefusedToo() throws IOException {
        Map<String, Object> options = Cases.slab(folder.resolve("case"), "type fixedValue; value uniform 300;");
        options.put("patches", List.of("sides"));
        assertThatThrownBy(() -> start(options, "temperature", "heat-flux"))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll(
                        folder.resolve("case/0/T").toString(), "zeroGradient", "sides { type fixedValue;");
        options.put("patches", List.of("nearr"));
        assertThatThrownBy(() -> start(options, "temperature", "heat-flux"))
                .hasMessageContaining("choose from near, far, sides");
        options.put("patches", List.of("near"));
        options.remove("conductivity");
        assertThatThrownBy(() -> start(options, "temperature", "heat-flux")).hasMessageContaining("needs conductivity");
    }

    private SolverDriver start(Map<String, Object> options, String input, String... outputs) {
        return SolverDriver.start(Cases.solver(options, folder.resolve("a run"), input, outputs), 0);
    }

    private static double sum(double[] vectors, int axis, int components) {
        return IntStream.range(0, vectors.length / components)
                .mapToDouble(vertex -> vectors[vertex * components + axis])
                .sum();
    }
}
