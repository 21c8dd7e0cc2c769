package dev.waveloom.acceptance.study;

import static dev.waveloom.acceptance.study.StudyWorkspace.column;
import static dev.waveloom.acceptance.study.StudyWorkspace.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Iteration;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code examples/rank.toml}, shortened, with a stranger's accelerator dropped in. */
class RankingTest {
    /** An accelerator that never moves. */
    public static final class Stuck implements AcceleratorProvider, Accelerator {
        @Override
        public String name() {
            return "stuck";
        }

        @Override
        public String summary() {
            return "Tries the same input again";
        }

        @Override
        public Accelerator create(AcceleratorContext context) {
            return this;
        }

        @Override
        public void next(Iteration iteration, double[] next) {
            System.arraycopy(iteration.input(), 0, next, 0, next.length);
        }
    }

    @Test
    void everyInstalledAcceleratorIsRankedAndOneThatFailsIsLast(@TempDir Path folder) throws IOException {
        StudyWorkspace workspace = new StudyWorkspace(folder);
        pack(Files.createDirectory(folder.resolve("more")).resolve("stuck.jar"));

        workspace
                .waveloom()
                .run(
                        "study",
                        Cases.example("rank.toml"),
                        "--out",
                        "out",
                        "--plugins",
                        "more",
                        "--set",
                        "time.end=0.01",
                        "--set",
                        "coupling.max-iterations=50")
                .expect(0);

        List<Map<String, String>> rows = workspace.rows();
        List<Map<String, String>> ranking = StudyWorkspace.csv(folder.resolve("out/ranking.csv"));
        assertThat(column(ranking, "acceleration.type"))
                .contains("none", "relaxation", "aitken", "qn-wi", "iqn-imvj", "auto")
                .endsWith("qn-sc", "stuck");
        assertThat(rows).hasSize(5 * ranking.size());
        assertThat(rows)
                .filteredOn(row -> row.get("acceleration.type").equals("qn-sc"))
                .allMatch(row -> row.get("status").equals("skipped")
                        && row.get("message").contains("single-value"));
        assertThat(rows)
                .as("a tube that bursts under plain iteration")
                .anyMatch(row ->
                        row.get("status").equals("failed") && row.get("message").startsWith("as expected"));

        Map<String, Double> best = new HashMap<>();
        rows.stream()
                .filter(row -> row.get("status").equals("converged"))
                .forEach(row -> best.merge(row.get("case"), number(row, "iterations.mean"), Math::min));
        double product = 1;
        for (Map<String, String> row : rows) {
            if (row.get("acceleration.type").equals(ranking.get(1).get("acceleration.type"))) {
                product *= number(row, "iterations.mean") / best.get(row.get("case"));
            }
            if (row.get("status").equals("converged")) {
                assertThat(workspace.runFolder(row).resolve("summary.json"))
                        .content()
                        .contains("predictor constant", "interpolator linear", "tolerance 1e-5");
            }
        }
        assertThat(number(ranking.get(1), "score")).isCloseTo(Math.pow(product, 1.0 / 5), within(1e-12));
        assertThat(number(ranking.get(0), "score")).isLessThanOrEqualTo(number(ranking.get(1), "score"));
    }

    private static void pack(Path jar) throws IOException {
        String file = Stuck.class.getName().replace('.', '/') + ".class";
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar));
                InputStream code = Stuck.class.getResourceAsStream("/" + file)) {
            zip.putNextEntry(new ZipEntry(file));
            code.transferTo(zip);
            zip.putNextEntry(new ZipEntry("META-INF/services/" + AcceleratorProvider.class.getName()));
            zip.write(Stuck.class.getName().getBytes(StandardCharsets.UTF_8));
        }
    }
}
