package dev.waveloom.acceptance.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One binary, linked to the real preCICE, sees the same under that and under Waveloom. */
@Timeout(600)
class ConformanceTest {
    private static final String SUITE = "the conformance with preCICE";
    private static final int SAMPLE = 10;

    /** {@code -Dwaveloom.seed} draws other cases. */
    @Test
    void agreesOnASampleOfTheCases(@TempDir Path folder) {
        String prefix = System.getenv().getOrDefault("PRECICE_PREFIX", "");
        Prerequisites.require(
                !prefix.isEmpty() && Files.exists(Path.of(prefix, "lib/libprecice.so")),
                SUITE,
                "preCICE 3.3.1, in the folder that PRECICE_PREFIX names");
        Prerequisites.programs(SUITE, "g++", Prerequisites.PYTHON);
        String printed = Programs.tool(
                folder,
                Prerequisites.PYTHON,
                "-B",
                Waveloom.CHECKOUT.resolve("benchmarks/conformance/conform.py"),
                "--launcher=" + Waveloom.HOME.resolve("bin/waveloom"),
                "--precice=" + Path.of(prefix).toAbsolutePath(),
                "--sample=" + SAMPLE,
                "--seed=" + Long.getLong("waveloom.seed", 1));
        assertThat(printed).contains(SAMPLE + " of " + SAMPLE + " agree");
    }
}
