package dev.waveloom.acceptance.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored with format 1 still opens. The samples were written by that release, and are never rewritten. */
class StoredFilesTest {
    private static final Path STORED =
            Waveloom.CHECKOUT.resolve("distribution/acceptance/src/test/resources/stored/files-1");
    private static final String PROBE = "probes.watched.final";

    /** A later method may take other iterates to the same tolerance. */
    private static final double PERCENT = 1e-4;

    @TempDir
    private Path copy;

    @BeforeEach
    void copyTheSamples() throws IOException {
        copyAll(STORED, copy);
    }

    static void copyAll(Path samples, Path target) throws IOException {
        try (Stream<Path> files = Files.walk(samples)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, target.resolve(samples.relativize(file)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"heat", "tube", "oscillator", "flap"})
    void aCaseAndItsResolvedFormGiveTheStoredResult(String name) throws IOException {
        Path probe = results(name).resolve("probes/watched.csv");
        double[] stored = Cases.column(probe, name.equals("flap") ? "x" : "value");

        for (Simulation simulation :
                List.of(withClassicRbf(name), Simulation.ofFile(results(name).resolve("case.toml")))) {
            assertThat(probed(Cases.converged(simulation)))
                    .isCloseTo(stored[stored.length - 1], withinPercentage(PERCENT));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"heat", "tube", "oscillator", "flap"})
    void aRunGoesOnFromItsRestartFile(String name) throws IOException {
        Path file = copy.resolve(name + ".toml");
        double end = 2 * summary(name).get("end").getAsDouble();
        List<String> rows = Files.readAllLines(results(name).resolve("windows.csv"));
        Result unbroken = Cases.converged(withClassicRbf(name).set("format", 1).set("time.end", end));

        Result resumed = Cases.converged(
                Simulation.ofFile(file).set("time.end", end).out(results(name)).resume());

        assertThat(summary(name).getAsJsonArray("warnings"))
                .noneMatch(warning -> warning.getAsString().contains("restart file"))
                .anyMatch(warning -> warning.getAsString().contains("files and meshes, so they cannot be checked"));
        assertThat(results(name).resolve("case.toml")).content().contains("format = 1", "type = \"residual\"");
        assertThat(Cases.rows(results(name).resolve("iterations.csv"))).hasSizeGreaterThan(rows.size());
        assertThat(probed(resumed)).isCloseTo(probed(unbroken), withinPercentage(PERCENT));
        assertThat(Files.readAllLines(results(name).resolve("windows.csv")))
                .containsAll(rows.subList(0, 2))
                .hasSize(1 + unbroken.windows());
    }

    @ParameterizedTest
    @ValueSource(strings = {"heat", "study"})
    void resultsAreReported(String name) {
        Waveloom.in(copy).run("report", results(name)).expect(0);

        assertThat(results(name).resolve("report.html"))
                .content()
                .contains(name.equals("heat") ? "watched" : "starved");
    }

    @Test
    void aFinishedStudyKeepsItsRunsUntilTheirSettingsChange() throws IOException {
        Path summary = results("study").resolve("runs/plain_0.01_9ecd7e6fe1ff/summary.json");
        String stored = Files.readString(summary);

        Waveloom.Exit same = Waveloom.in(copy).run("study", "study.toml", "--out", results("study"));

        assertThat(same.expect(0).err()).contains("Waveloom 1.0.0 finished 3 runs");
        assertThat(summary).hasContent(stored);

        Waveloom.in(copy)
                .run("study", "study.toml", "--out", results("study"), "--set", "coupling.tolerance=1e-7")
                .expect(0);

        assertThat(Files.readString(summary)).contains(Simulation.version()).isNotEqualTo(stored);
    }

    @Test
    void aStudyGoesOnInItsFolderUnderTheSameRunNames() throws IOException {
        Path runs = results("study").resolve("runs");
        String[] before = runs.toFile().list();

        Waveloom.in(copy).run("study", "study.toml", "--out", results("study")).expect(0);

        assertThat(runs.toFile().list()).hasSize(3).containsExactlyInAnyOrder(before);
        assertThat(columns(results("study"))).containsAll(columns(STORED.resolve("results/study")));
    }

    /** A stored case file. With no option, rbf now maps loads otherwise, which shows on so coarse a flap. */
    private Simulation withClassicRbf(String name) {
        Simulation simulation = Simulation.ofFile(copy.resolve(name + ".toml"));
        return name.equals("flap")
                ? simulation.set("fields.force.mapping.basis", "auto").set("fields.displacement.mapping.basis", "auto")
                : simulation;
    }

    private static double probed(Result result) {
        return result.number(result.numbers().containsKey(PROBE) ? PROBE : PROBE + ".x");
    }

    private Path results(String name) {
        return copy.resolve("results").resolve(name);
    }

    private JsonObject summary(String name) throws IOException {
        return JsonParser.parseString(Files.readString(results(name).resolve("summary.json")))
                .getAsJsonObject();
    }

    private static List<String> columns(Path study) throws IOException {
        return List.of(Files.readAllLines(study.resolve("results.csv")).get(0).split(",", -1));
    }
}
