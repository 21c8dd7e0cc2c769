package dev.waveloom.acceptance.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.acceptance.fmu.OwnModel;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases of format 2 still open, and so do their results and restart files. The samples are never rewritten. */
class StoredFormat2Test {
    private static final String PROBE = "probes.watched.final";

    /** A later method may take other iterates to the same tolerance. */
    private static final double PERCENT = 1e-4;

    @TempDir
    private Path copy;

    @BeforeEach
    void copyTheSamples() throws IOException {
        StoredFilesTest.copyAll(
                Waveloom.CHECKOUT.resolve("distribution/acceptance/src/test/resources/stored/files-2"), copy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"heat", "auto", "tube", "oscillator"})
    void aCaseAndItsResolvedFormGiveTheStoredResult(String name) throws IOException {
        double[] stored = Cases.column(results(name).resolve("probes/watched.csv"), "value");

        for (Path file : List.of(copy.resolve(name + ".toml"), results(name).resolve("case.toml"))) {
            assertThat(Cases.converged(Simulation.ofFile(file)).number(PROBE))
                    .isCloseTo(stored[stored.length - 1], withinPercentage(PERCENT));
        }
    }

    @ParameterizedTest
    @CsvSource({"heat, 1", "auto, 1", "tube, 0.08", "oscillator, 0.12"})
    void aRunGoesOnFromItsRestartFile(String name, double end) throws IOException {
        Path file = copy.resolve(name + ".toml");
        Path windows = results(name).resolve("windows.csv");
        List<String> rows = Files.readAllLines(windows);
        Result unbroken = Cases.converged(Simulation.ofFile(file).set("time.end", end));

        Result resumed = Cases.converged(
                Simulation.ofFile(file).set("time.end", end).out(results(name)).resume());

        assertThat(results(name).resolve("summary.json")).content().doesNotContain("restart file", "cannot be checked");
        assertThat(resumed.number(PROBE)).isCloseTo(unbroken.number(PROBE), withinPercentage(PERCENT));
        assertThat(Files.readAllLines(windows)).containsAll(rows).hasSize(1 + unbroken.windows());
    }

    @ParameterizedTest
    @CsvSource({"tube, amplification", "oscillator, coupling.tolerance"})
    void resultsAreReportedWithTheirMappingsAndChanges(String name, String content) {
        Waveloom.in(copy).run("report", results(name)).expect(0);

        assertThat(results(name).resolve("report.html")).content().containsIgnoringCase(content);
    }

    @Test
    void calculixAndATableGoOnFromTheirSavedStates() throws IOException {
        Prerequisites.programs("CalculiX's stored state", "ccx");
        assertResumesAsUnbroken("bar", "time.end=0.04", List.of("watched", "load"));
    }

    /** The model is compiled here, so its file is another than the one that was run. */
    @Test
    void fmusGoOnFromTheirSavedStates() throws IOException {
        OwnModel.build(copy);
        assertResumesAsUnbroken("fmu", "time.end=1", List.of("a", "b"));
    }

    @Test
    void openfoamGoesOnFromItsSavedState() throws IOException {
        Prerequisites.programs("OpenFOAM's stored state", "laplacianFoam", "c++");
        assertResumesAsUnbroken("slab", "time.end=0.04", List.of("flux"));
    }

    private void assertResumesAsUnbroken(String name, String end, List<String> probes) throws IOException {
        Waveloom.in(copy)
                .run("run", name + ".toml", "--set", end, "--out", "unbroken")
                .expect(0);

        Waveloom.in(copy)
                .run("run", name + ".toml", "--set", end, "--resume", "--accept-changes")
                .expect(0);

        for (String probe : probes) {
            String file = "probes/" + probe + ".csv";
            String column = probe.equals("watched") ? "y" : "value";
            assertThat(Cases.column(results(name).resolve(file), column))
                    .containsExactly(Cases.column(copy.resolve("unbroken").resolve(file), column), within(1e-7));
        }
    }

    private Path results(String name) {
        return copy.resolve("results").resolve(name);
    }
}
