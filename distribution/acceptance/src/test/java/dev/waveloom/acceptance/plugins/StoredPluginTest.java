package dev.waveloom.acceptance.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plugin that was written for version 1 of the API still compiles and runs. Its source is never to be edited. */
class StoredPluginTest {
    private static final Path SOURCE =
            Waveloom.CHECKOUT.resolve("distribution/acceptance/src/test/resources/stored/plugin-1");

    @Test
    void allFiveKindsCompileAndRun(@TempDir Path work, @TempDir Path plugins) throws IOException {
        Path jar = Jar.ofProject(work, SOURCE, Jar.shipped("quasi-newton"))
                .attribute("Waveloom-Api-Version", 1)
                .writeTo(plugins.resolve("stored/stored.jar"));
        try (DirectoryStream<Path> libraries = Files.newDirectoryStream(
                Waveloom.HOME.resolve("plugins/acceleration"), "{waveloom-quasi-newton,ejml}-*.jar")) {
            for (Path library : libraries) {
                Files.copy(library, jar.resolveSibling(library.getFileName()));
            }
        }

        Result result = Cases.converged(
                Simulation.ofFile(SOURCE.resolve("case.toml")).plugins(plugins).out(work.resolve("out")));

        assertThat(result.number("solvers.full.level")).isCloseTo(1 + Math.exp(-2), within(1e-4));
        assertThat(work.resolve("out/summary.json"))
                .content()
                .contains(
                        "solver stored-tank",
                        "interpolator stored-chords",
                        "accelerator stored-opening",
                        "accelerator stored-recent",
                        "predictor stored-drift",
                        "mapping stored-mean");
    }
}
