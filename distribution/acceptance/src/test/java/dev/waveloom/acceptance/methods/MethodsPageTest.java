package dev.waveloom.acceptance.methods;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Waveloom;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands and snippets of docs/methods.md and docs/interpolation.md. */
class MethodsPageTest {
    private static final String FIELDS = """
            [fields.force]
            from = "first"
            to = "second"
            [fields.x]
            from = "second"
            to = "first"
            """;

    static Stream<String> commands() {
        return Pages.blocks(Pages.of("methods.md"), "sh").stream().flatMap(String::lines);
    }

    static Stream<String> snippets() {
        return Stream.of("methods.md", "interpolation.md")
                .flatMap(page -> Pages.blocks(Pages.of(page), "toml").stream());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aStudyRunsItsFirstWindows(String command, @TempDir Path folder) {
        List<Object> args = new ArrayList<>(List.of(command.split(" ")).subList(1, 3));
        args.addAll(List.of("--set", "time.end=0.02", "--out", folder, "--quiet"));
        if (command.contains("heat")) {
            args.addAll(List.of("--set", "solvers.left.cells=3", "--set", "solvers.right.cells=3"));
        }
        Waveloom.in(Waveloom.CHECKOUT)
                .env("JAVA_OPTS", "-XX:TieredStopAtLevel=1")
                .run(args.toArray())
                .expect(0);
        assertThat(folder.resolve("results.csv")).content().containsPattern("auto[^\n]*,converged,");
    }

    @ParameterizedTest
    @MethodSource("snippets")
    void aSnippetCompletesACase(String snippet) {
        String time = snippet.contains("[time]") ? "" : "time = { end = 1, window = 0.25 }\n";
        // Keys of a made-up field go to the last of ours.
        Cases.converged(Simulation.ofText(time + FIELDS + snippet.replace("[fields.fraction]", ""))
                .solver("first", halving("x", "force"))
                .solver("second", halving("force", "x")));
    }

    private static FormulaSolver halving(String reads, String writes) {
        return new FormulaSolver(
                reads,
                writes,
                new double[3],
                (time, input) ->
                        Arrays.stream(input).map(value -> time - value / 2).toArray());
    }
}
