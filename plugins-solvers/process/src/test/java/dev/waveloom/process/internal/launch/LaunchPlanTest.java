package dev.waveloom.process.internal.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.SetupException;
import dev.waveloom.process.internal.ProcessProvider;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LaunchPlanTest {
    @TempDir
    Path folder;

    @Test
    void fillsParametersEverywhereAndKeepsTheOriginal() throws IOException {
        Path template = Files.write(folder.resolve("input"), "\u00b5 = {{ mu }};\r\n{{1, 2}}".getBytes(ISO_8859_1));
        LaunchPlan plan = plan(Map.of(
                "command", List.of("run", "--cells={{cells}}"),
                "environment", Map.of("MODE", "{{mode}}"),
                "templates", List.of(template),
                "parameters", Map.of("mu", 0.5, "cells", 20L, "mode", "$1\\{{mu}}")));

        assertThat(plan.command()).containsExactly("run", "--cells=20");
        assertThat(plan.environment("address")).containsEntry("MODE", "$1\\{{mu}}");
        assertThat(plan.prepare().resolve("input")).content(ISO_8859_1).isEqualTo("\u00b5 = 0.5;\r\n{{1, 2}}");
        assertThat(template).content(ISO_8859_1).contains("{{ mu }}");
    }

    @Test
    void refusesUnknownAndUnusedNames() {
        assertThatThrownBy(() -> plan(Map.of("command", List.of("run", "{{n}}"), "parameters", Map.of("m", 1))))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("{{n}} in command is unknown", "which has m");
        assertThatThrownBy(() -> plan(Map.of("parameters", Map.of("m", 1))))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("'m' is unused");
    }

    @Test
    void refusesWhatIsMissing() {
        for (String key : List.of("copy", "templates")) {
            assertThatThrownBy(() -> plan(Map.of(key, List.of(folder.resolve("absent")))))
                    .isInstanceOfSatisfying(
                            SetupException.class, e -> assertThat(e.option()).contains(key));
        }
        assertThatThrownBy(() -> plan(Map.of("command", List.of()))).hasMessageContaining("a command is needed");
    }

    @Test
    void copiesAWholeFolderButNotItsResults() throws IOException {
        Path script = file("bin/run");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        Files.createSymbolicLink(folder.resolve("link"), script);
        file("results/earlier/summary.json");

        Path copy = plan(Map.of("copy", List.of(folder))).prepare();
        assertThat(copy.resolve("bin/run")).isExecutable();
        assertThat(Files.isSymbolicLink(copy.resolve("link"))).isFalse();
        assertThat(copy.resolve("link")).hasContent("bin/run");
        assertThat(copy.resolve("results")).doesNotExist();
    }

    @Test
    void keepsTheCommandsFilePathsValid() throws IOException {
        for (String name : List.of("fluid/solver", "fluid/script.py", "fluid/unlisted", "mesh.msh", "table.csv")) {
            file(name);
        }
        LaunchPlan plan = plan(Map.of(
                "directory", folder.resolve("fluid"),
                "command", List.of("./solver", "script.py", "../mesh.msh", "../table.csv"),
                "copy", List.of(folder.resolve("table.csv"))));

        Path copy = plan.prepare();
        assertThat(copy.toFile().list()).containsExactlyInAnyOrder("script.py", "table.csv");
        assertThat(plan.command().stream().map(copy::resolve).map(Path::normalize))
                .containsExactly(
                        folder.resolve("fluid/solver"),
                        copy.resolve("script.py"),
                        folder.resolve("mesh.msh"),
                        copy.resolve("table.csv"));
    }

    @Test
    void runsInTheCopyOfItsDirectory() throws IOException {
        file("model/fluid/input");
        file("model/common/mesh");
        Path copy = plan(Map.of("directory", folder.resolve("model/fluid"), "copy", List.of(folder.resolve("model"))))
                .prepare();
        assertThat(copy.resolve("input")).exists();
        assertThat(copy.resolve("../common/mesh")).exists();
    }

    private LaunchPlan plan(Map<String, ?> options) {
        Map<String, Object> all = new HashMap<>(Map.of("command", List.of("run"), "directory", folder));
        all.putAll(options);
        return new LaunchPlan(
                TestContext.of(new ProcessProvider(), all).withFolder(folder.resolve("results/run/solver")));
    }

    private Path file(String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), name);
    }
}
