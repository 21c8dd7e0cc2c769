package dev.waveloom.acceptance.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Waveloom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the plugin guide and the READMEs that it leads to, outside the checkout. One Maven run builds all projects. */
class GuideTest {
    private static final Path GUIDE = Waveloom.CHECKOUT.resolve("docs/plugins.md");
    private static final Path EXAMPLES = Waveloom.CHECKOUT.resolve("examples/plugins");
    private static final List<String> OTHER_KINDS =
            List.of("interpolator", "predictor", "mapping", "solver", "criterion", "window-controller", "writer");

    /** What each project's page says to do once it is built. */
    private static final Map<String, String> AFTER_BUILD = new HashMap<>();

    @TempDir
    private static Path root;

    private static Installation waveloom;
    private static Path projects;

    @BeforeAll
    static void writeAndBuildTheProjects() throws IOException {
        waveloom = Installation.in(root);
        projects = Files.createDirectory(root.resolve("my projects"));
        List<String> scripts = Pages.blocks(GUIDE, "sh");
        assertThat(scripts).hasSize(2);
        begin("my-method", scripts.get(0));
        begin("slim", scripts.get(1));
        for (String example : List.of("broyden", "reuse", "max-norm", "curvature", "statistics")) {
            begin(example, firstScript(EXAMPLES.resolve(example)));
        }
        for (String kind : OTHER_KINDS) {
            waveloom.shell(projects, "waveloom new " + kind + " my-" + kind);
            begin("my-" + kind, firstScript(projects.resolve("my-" + kind)));
        }
        copySlim("twin", "<groupId>org.example<", "<groupId>org.twin<");
        copySlim(
                "wider",
                "<artifactId>slim</artifactId>(?<rest>(?s).*?<dependencies>)",
                "<artifactId>wider</artifactId>${rest}<dependency><groupId>org.example</groupId>"
                        + "<artifactId>reuse</artifactId><version>0.1.0</version></dependency>");
        buildAll();
    }

    @Test
    void aNewAcceleratorRunsAndIsRankedAgainstOurs() throws IOException {
        String shortened = AFTER_BUILD
                .get("my-method")
                .replaceFirst("(?m)^waveloom study .*", "$0 --set time.end=0.002 --set time.window=0.001");

        String out = waveloom.shell(projects.resolve("my-method"), shortened).out();

        assertThat(pluginsOf("my-method/results/case")).contains("accelerator my-method");
        assertThat(out).containsPattern("\\d\\. my-method\\b").containsPattern("\\d\\. qn-wi\\b");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            my-interpolator, results/case, interpolator my-interpolator
            my-predictor,    results/case, predictor my-predictor
            my-mapping,      results/case, mapping my-mapping
            my-solver,       results/case, solver my-solver
            my-criterion,    results/case, criterion my-criterion
            my-window-controller, results/case, window-controller my-window-controller
            my-writer,       results/case, writer my-writer
            max-norm,        results/case, criterion max-norm
            curvature,       results/case, window-controller curvature
            statistics,      results/case, writer statistics
            broyden,         results/case, accelerator broyden
            reuse,           clipped,      accelerator clipped
            """)
    void aProjectPassesItsContractAndRunsAsItsReadmeSays(String project, String results, String plugin)
            throws IOException {
        waveloom.shell(projects.resolve(project), AFTER_BUILD.get(project));

        assertThat(projects.resolve(project + "/target/surefire-reports")).isDirectoryContaining("glob:**/TEST-*.xml");
        assertThat(pluginsOf(project + "/" + results)).contains(plugin);
    }

    @Test
    void allEightKindsAreDroppedInAndRunTogether(@TempDir Path elsewhere) throws IOException {
        Installation other = Installation.in(elsewhere);
        other.shell(projects, """
                cp my-*/target/*.jar "$WAVELOOM/plugins"
                waveloom run my-solver/case.toml --out together --set acceleration.type=my-method \\
                  --set predictor.type=my-predictor --set interpolation.type=my-interpolator \\
                  --set fields.hot-temperature.mapping.type=my-mapping --set convergence.type=my-criterion \\
                  --set window-controller.type=my-window-controller --set time.min-window=0.05 \\
                  --set output.writers.norms.type=my-writer
                """);

        assertThat(pluginsOf("together"))
                .contains("accelerator my-method")
                .containsAll(
                        OTHER_KINDS.stream().map(kind -> kind + " my-" + kind).toList());
        JsonObject probe = summary("together").getAsJsonObject("probes").getAsJsonObject("hot");
        assertThat(probe.get("final").getAsDouble()).isCloseTo(50 + 50 * Math.exp(-2), within(0.01));
    }

    /** On the interface of the heat case, u = 1 + sin t + 3y² + 1.2t, whose maximum is at y = 1. */
    @Test
    void theThreeControlAndOutputExamplesResumeBitForBitAndFollowTheExactSolution() throws IOException {
        waveloom.shell(projects, """
                run() {
                  waveloom run statistics/case.toml --plugins max-norm/target --plugins curvature/target \\
                    --plugins statistics/target --set convergence.type=max-norm --set output.writers.stats.type=statistics \\
                    --set window-controller.type=curvature --set window-controller.tolerance=1e-3 \\
                    --set output.restart-every=1 --set time.min-window=0.05 --set time.max-window=2 "$@"
                }
                run --out unbroken
                run --out resumed --set time.end=4
                run --out resumed --resume
                """);

        Path statistics = projects.resolve("unbroken/statistics.jsonl");
        assertThat(projects.resolve("resumed/statistics.jsonl")).hasSameBinaryContentAs(statistics);
        List<JsonObject> temperatures = Files.readAllLines(statistics).stream()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .filter(line -> line.get("field").getAsString().equals("temperature"))
                .toList();
        assertThat(temperatures).hasSizeGreaterThan(30).allSatisfy(line -> {
            double time = line.get("time").getAsDouble();
            assertThat(line.get("max").getAsDouble()).isCloseTo(4 + Math.sin(time) + 1.2 * time, within(1e-9));
        });
    }

    @Test
    void theSlimDistributionIsSmallAndRunsTheHeatCase() throws IOException {
        waveloom.shell(projects.resolve("slim"), AFTER_BUILD.get("slim"));
        waveloom.shell(projects, """
                tar xzf slim/target/slim-0.1.0.tar.gz
                slim-0.1.0/bin/slim run slim-0.1.0/examples/heat.toml --out from-archive
                """);

        assertThat(pluginsOf("from-archive")).contains("solver heat", "accelerator qn-wi");
        assertThat(summary("from-archive").getAsJsonArray("warnings")).isEmpty();
        List<Path> files = Jar.files(projects.resolve("slim-0.1.0"));
        assertThat(files).noneMatch(file -> file.getFileName().toString().contains("nd4j"));
        assertThat(files.stream().mapToLong(file -> file.toFile().length()).sum())
                .isLessThan(15_000_000);
    }

    @Test
    void anArchiveDependsNeitherOnTheFolderNorOnTheFilesTimes() {
        assertThat(projects.resolve("twin/target/slim-0.1.0.tar.gz"))
                .hasSameBinaryContentAs(projects.resolve("slim/target/slim-0.1.0.tar.gz"));
    }

    @Test
    void aDistributionTakesAStrangersPluginWithItsLibraries() throws IOException {
        waveloom.shell(
                projects.resolve("wider"),
                "target/wider/bin/wider run src/examples/heat.toml --set time.end=1 --set acceleration.type=age-filter");

        assertThat(pluginsOf("wider/results/heat")).contains("accelerator age-filter");
        assertThat(projects.resolve("reuse/dependency-reduced-pom.xml"))
                .as("mvn install would take this pom, which lists no library")
                .doesNotExist();
    }

    @Test
    void theSnippetsAreFromTheExamples() throws IOException {
        StringBuilder sources = new StringBuilder();
        for (Path file : Jar.files(EXAMPLES)) {
            sources.append(file.toString().endsWith(".java") ? Files.readString(file) : "");
        }
        assertThat(Pages.blocks(GUIDE, "java"))
                .isNotEmpty()
                .allMatch(snippet -> unindented(sources.toString()).contains(unindented(snippet)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            acelerator | fine      | did you mean 'accelerator'?
            solver     | ../Up_One | as in 'up-one'
            solver     | slim      | ./slim exists already
            """)
    void aProjectThatCannotBeWrittenIsBadInput(String kind, String name, String remedy) {
        assertThat(Waveloom.in(projects).run("new", kind, name).expect(2).err()).contains(remedy);
    }

    @Test
    void behindAMirrorOfEverythingTheArtifactsGoToMavensCache(@TempDir Path home) throws IOException {
        Files.writeString(
                Files.createDirectory(home.resolve(".m2")).resolve("settings.xml"),
                "<settings><mirrors><mirror><mirrorOf>*</mirrorOf></mirror></mirrors></settings>");

        Waveloom.Exit exit = Waveloom.in(home)
                .env("JAVA_OPTS", "-Duser.home=" + home)
                .run("new", "accelerator", "aitken")
                .expect(0);

        assertThat(exit.err()).contains("your Maven mirror hides", "'aitken' is installed already");
        assertThat(Jar.files(home.resolve(".m2/repository")))
                .hasSameSizeAs(Jar.files(home.resolve("aitken/repository")));
    }

    private static void begin(String project, String script) {
        BuildScript recipe = BuildScript.of(script);
        waveloom.shell(projects, recipe.before());
        AFTER_BUILD.put(project, recipe.after());
    }

    private static String firstScript(Path project) throws IOException {
        return Pages.blocks(project.resolve("README.md"), "sh").get(0);
    }

    private static void copySlim(String project, String pattern, String replacement) throws IOException {
        waveloom.shell(projects, "cp -R slim " + project + " && touch -t 200102030405 " + project + "/src/bin/*");
        Path pom = projects.resolve(project + "/pom.xml");
        Files.writeString(pom, Files.readString(pom).replaceFirst(pattern, replacement));
    }

    private static void buildAll() throws IOException {
        String modules = Stream.concat(AFTER_BUILD.keySet().stream(), Stream.of("twin", "wider"))
                .map(project -> "<module>" + project + "</module>")
                .collect(Collectors.joining());
        Files.writeString(projects.resolve("pom.xml"), """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>org.example</groupId> <artifactId>all</artifactId> <version>0</version>
                  <packaging>pom</packaging>
                  <modules>%s</modules>
                </project>
                """.formatted(modules));
        waveloom.shell(projects, "mvn -B -q -DforkCount=0 package");
    }

    private static Iterable<String> pluginsOf(String results) throws IOException {
        return summary(results).getAsJsonObject("plugins").keySet();
    }

    private static JsonObject summary(String results) throws IOException {
        return JsonParser.parseString(Files.readString(projects.resolve(results).resolve("summary.json")))
                .getAsJsonObject();
    }

    private static String unindented(String source) {
        return source.replaceAll("(?m)^ +", "");
    }
}
