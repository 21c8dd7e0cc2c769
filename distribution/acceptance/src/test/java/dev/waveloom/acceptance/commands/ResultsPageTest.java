package dev.waveloom.acceptance.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.acceptance.robustness.ResultComparison;
import dev.waveloom.run.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the pages on results, restart and troubleshooting, and checks their tables by the output. */
class ResultsPageTest {
    @Test
    void thePageIsTrue(@TempDir Path folder) throws IOException {
        String page = Files.readString(Pages.of("results.md"))
                + Files.readString(Pages.of("restart.md"))
                + Files.readString(Pages.of("troubleshooting.md"));
        Files.createSymbolicLink(folder.resolve("examples"), Cases.example(""));
        List<String> commands =
                page.lines().filter(line -> line.startsWith("waveloom ")).toList();
        assertThat(commands).hasSize(8);

        for (String command : commands) {
            String[] parts = command.substring("waveloom ".length()).split(" +# status ", -1);
            Waveloom.in(folder)
                    .env("JAVA_OPTS", "-XX:TieredStopAtLevel=1")
                    .run((Object[]) parts[0].split(" "))
                    .expect(parts.length > 1 ? Integer.parseInt(parts[1]) : 0);
        }

        Path extended = folder.resolve("long");
        assertThat(Cases.rows(extended.resolve("windows.csv"))).hasSize(150);
        for (String table : List.of("windows.csv", "iterations.csv", "probes/left.csv")) {
            String header = Files.readAllLines(extended.resolve(table)).get(0);
            for (String column : table.startsWith("probes") ? new String[] {header} : header.split(",", -1)) {
                assertThat(page).contains("`" + column + "`");
            }
        }
        for (String key :
                ResultComparison.summary(folder.resolve("results/heat")).keySet()) {
            assertThat(page).contains("`" + key + "`");
        }
        for (Reason reason : Reason.values()) {
            assertThat(page).contains("`" + reason + "`");
        }
    }
}
