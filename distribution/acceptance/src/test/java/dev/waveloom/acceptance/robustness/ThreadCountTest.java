package dev.waveloom.acceptance.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Waveloom;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run on an interface that is large enough for five threads, with reads between samples and a measured force. */
class ThreadCountTest {
    private static final String CASE = """
            time = { end = %s, window = 0.02 }
            solvers.A = { type = "synthetic", side = "a", size = 330_001, steps = 2 }
            solvers.B = { type = "synthetic", side = "b", size = 330_001, steps = 3 }
            fields.f = { from = "A", to = "B", initialize = false }
            fields.u = { from = "B", to = "A", initialize = false }
            interpolation = { type = "bspline", degree = 2 }
            coupling.tolerance = 1e-3
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"auto, 0.04", "qn-wi, 0.02", "iqn-ils, 0.02"})
    void theBitsDoNotDependOnTheNumberOfThreads(String acceleration, double end) throws IOException {
        Files.writeString(folder.resolve("case.toml"), CASE.formatted(end));
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        try (DirectoryStream<Path> jars =
                Files.newDirectoryStream(Waveloom.CHECKOUT.resolve("benchmarks/workloads/target"), "*[0-9].jar")) {
            Files.copy(jars.iterator().next(), plugins.resolve("workloads.jar"));
        }

        List<String> alone = run(1, acceleration);

        assertThat(alone.get(0).lines()).hasSizeGreaterThan(5);
        assertThat(run(2, acceleration)).isEqualTo(alone);
        assertThat(run(5, acceleration)).isEqualTo(alone);
    }

    /** Every residual and error estimate, and the checksum of the last values, with all their digits. */
    private List<String> run(int threads, String acceleration) throws IOException {
        Path out = folder.resolve("threads-" + threads);
        Waveloom.in(folder)
                .env("JAVA_OPTS", "-XX:ActiveProcessorCount=" + threads)
                .run("run", "case.toml", "--plugins=plugins", "--set=acceleration.type=" + acceleration, "--out", out)
                .expect(0);
        return List.of(
                Files.readString(out.resolve("iterations.csv")),
                ResultComparison.summary(out)
                        .getAsJsonObject("solvers")
                        .getAsJsonObject("B")
                        .get("checksum")
                        .getAsString());
    }
}
