package dev.waveloom.acceptance.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The README, the pages that no other test runs, and the links of all. */
class ManualTest {
    private static final Path README = Waveloom.CHECKOUT.resolve("README.md");

    @TempDir
    private Path folder;

    @BeforeEach
    void standInTheDistribution() throws IOException {
        for (String name : List.of("waveloom", "examples")) {
            Files.createSymbolicLink(folder.resolve(name), Waveloom.HOME.resolve(name));
        }
    }

    @Test
    void theReadmesCommandsRun() {
        String script = String.join("", Pages.blocks(README, "sh"))
                .replace(
                        "table1.toml",
                        "table1.toml --set time.end=0.1 --set solvers.left.cells=2 --set solvers.right.cells=2");

        assertThat(shell(script)).contains("converged: 20 windows to t = 10", "186 iterations", "216 converged");

        for (String file : List.of("results/heat/report.html", "waveloom.bash")) {
            assertThat(folder.resolve(file)).isNotEmptyFile();
        }
    }

    @Test
    void theReadmesPreciceExampleTakesFewerIterationsUnderTheDefaultTuning() throws IOException {
        Prerequisites.pythonModules("the README's example for preCICE", "numpy");
        // The programs write log files beside themselves, so they run in a copy.
        Files.delete(folder.resolve("examples"));
        Path copy = Files.createDirectories(folder.resolve("examples/precice"));
        for (String name : List.of("masses.py", "precice-config.xml")) {
            Files.copy(Cases.example("precice/" + name), copy.resolve(name));
        }
        String script = Pages.find(README, "(?s)sudo apt install python3-numpy\n(.*?)```")
                .get(0);

        List<Integer> iterations = Pattern.compile("(?m)^converged: .*?(\\d+) iterations")
                .matcher(shell("PATH=/usr/bin:$PATH\n" + script))
                .results()
                .map(match -> Integer.valueOf(match.group(1)))
                .toList();

        assertThat(iterations).hasSize(2);
        assertThat(iterations.get(1)).isLessThan(iterations.get(0));
    }

    @Test
    void theReadmesCasesAndTestCommandAreTheRealOnes() {
        List<String> cases = Pages.blocks(README, "toml");
        assertThat(Cases.example("fmu/car.toml")).content().endsWith(cases.get(0));
        assertThat(Cases.example("tube.toml")).content().endsWith(cases.get(1));
        assertThat(README).content().contains("tar xzf waveloom-" + Simulation.version() + ".tar.gz");
        assertThat(README).content().contains("\nmvn verify ");
        assertThat(Waveloom.CHECKOUT.resolve(".ci/run")).content().containsPattern("\nmvn .*verify\n");
    }

    @Test
    void theReadmesIterationsAreThoseOfTheMethodsPage() {
        List<String> means = Pages.find(README, "(?m)^\\| [^|]+ \\| (\\d\\.\\d\\d), or \\d");

        assertThat(means).hasSize(3).isSubsetOf(Pages.find(Pages.of("methods.md"), "(?m) (\\d\\.\\d\\d) \\|$"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"concepts.md", "case-reference.md"})
    void aPagesCommandsRun(String page) {
        assertThat(shell(String.join("", Pages.blocks(Pages.of(page), "sh"))))
                .contains("WI(5,3;1)", "iterates temperature");
    }

    /** Each part of a quoted message, between its ellipses, must stand in the product's source. */
    @Test
    void theTroubleshootingPageQuotesRealMessages() throws IOException {
        StringBuilder source = new StringBuilder();
        try (Stream<Path> files = Files.find(Waveloom.CHECKOUT, 16, (file, attributes) -> isProduct(file))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                source.append(Files.readString(file).replaceAll("\"\\s*\\+\\s*\"", ""));
            }
        }
        List<String> parts =
                Pages.find(Pages.of("troubleshooting.md"), "(?m)^\\| `(?!waveloom )([^`]* [^`]*)` \\|").stream()
                        .flatMap(message -> Stream.of(message.split("…", -1)))
                        .toList();

        assertThat(parts).hasSizeGreaterThan(40);
        assertThat(parts).filteredOn(part -> source.indexOf(part) < 0).isEmpty();
    }

    private static boolean isProduct(Path file) {
        String name = Waveloom.CHECKOUT.relativize(file).toString();
        return name.equals("waveloom") || name.matches(".*/src/(main/.*\\.java|bin/waveloom)");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) {
        for (String link : Pages.find(page, "\\]\\((?!https?:)([^)\\s]+)\\)")) {
            String[] parts = link.split("#", -1);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).as("%s, in %s", link, page).exists();
            if (parts.length > 1) {
                assertThat(Pages.find(target, "(?m)^#+ (.*)"))
                        .as("%s, in %s", link, page)
                        .map(heading -> heading.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                        .contains(parts[1]);
            }
        }
    }

    @Test
    void theReadmeLeadsToEveryPage() {
        assertThat(Pages.find(README, "\\(docs/([\\w-]+\\.md)"))
                .contains(Pages.of("").toFile().list((parent, name) -> name.endsWith(".md")));
    }

    static Stream<Path> pages() {
        return Stream.of("", "docs", "benchmarks")
                .flatMap(name ->
                        Stream.of(Waveloom.CHECKOUT.resolve(name).toFile().listFiles()))
                .map(File::toPath)
                .filter(file -> file.toString().endsWith(".md"));
    }

    private String shell(String script) {
        return Waveloom.in(folder)
                .program("sh")
                .env("PATH", folder + File.pathSeparator + System.getenv("PATH"))
                .env("JAVA_OPTS", "-XX:TieredStopAtLevel=1")
                .run("-ec", script)
                .expect(0)
                .out();
    }
}
