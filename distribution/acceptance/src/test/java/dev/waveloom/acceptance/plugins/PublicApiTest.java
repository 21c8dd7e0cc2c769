package dev.waveloom.acceptance.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Waveloom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the public API to the recorded one. An addition is recorded by copying the file that this test then writes. */
class PublicApiTest {
    private static final String RECORDED = "distribution/acceptance/src/test/resources/stored/public-api.txt";
    private static final String PRESENT = "distribution/acceptance/target/public-api.txt";

    /** The interfaces whose Javadoc says that Waveloom implements them. */
    private static final Set<String> CLOSED = Set.of(
            "AcceleratorContext",
            "AcceptedWindow",
            "Binding",
            "CheckReport",
            "Column",
            "Context",
            "CouplingPoint",
            "DoctorResult",
            "FieldIterate",
            "FieldSamples",
            "FieldSettings",
            "FinalValues",
            "GrowingFile",
            "InstalledPlugin",
            "IntermediateOutput",
            "Iterate",
            "Iteration",
            "IterationReport",
            "PluginKind",
            "RankingEntry",
            "Regrid",
            "Residual",
            "Result",
            "ResultFiles",
            "Settings",
            "Snapshot",
            "SolverContext",
            "StartValues",
            "StateReader",
            "StateWriter",
            "StudyResult",
            "StudyRow",
            "Waveform",
            "Window",
            "WindowControllerContext",
            "WindowReport");

    /** Public only so that another module of ours can reach them, as their Javadoc says. */
    private static final Pattern NOT_PROMISED = Pattern.compile(String.join(
            "|",
            "Option: .* internalType\\(",
            "IqnIls\\$Builder: .* backend\\(",
            "Plugins: .* describe\\(",
            "Report: .* write\\(Path,Consumer",
            "Results\\$Lock",
            "Simulation: .* checkRestart\\(",
            "Study: .* isStudy\\(",
            "SlurmTask",
            "ImportedTables",
            "shipRepository",
            "pythonClient"));

    @Test
    void theApiIsTheRecordedOne() throws Exception {
        Path file = Waveloom.CHECKOUT.resolve(PRESENT);
        Files.deleteIfExists(file);
        List<Path> jars = new ArrayList<>();
        for (String artifact :
                List.of("api", "core", "testkit", "quasi-newton", "study", "report", "doctor", "precice")) {
            jars.add(Jar.shipped(artifact));
        }
        SortedSet<String> present = ApiSurface.of(jars, CLOSED);
        present.addAll(mavenParameters());
        present.removeIf(NOT_PROMISED.asPredicate());
        List<String> recorded = Files.readAllLines(Waveloom.CHECKOUT.resolve(RECORDED));

        assertThat(present)
                .as("the API names no internal type and no library")
                .noneMatch(Pattern.compile("\\.internal\\.|\\b(com|org|jakarta)\\.")
                        .asPredicate());
        assertThat(ApiSurface.breaks(recorded, present)).as("breaks of the API").isEmpty();
        Files.write(file, present);
        assertThat(present.stream().filter(line -> !recorded.contains(line)))
                .as("additions, to be recorded by: cp %s %s", PRESENT, RECORDED)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interface Spi { void a(); }              | interface Spi { void a(); default void b() {} }  | false
            interface Spi { void a(); }              | interface Spi { default void a() {} }            | false
            interface Spi { void a(); }              | interface Spi { void a(); interface B { void b(); } } | false
            interface Closed { void a(); }           | interface Closed { void a(); void b(); }         | false
            interface Spi { void a(); }              | interface Spi { void a(); void b(); }            | true
            interface Spi { default void a() {} }    | interface Spi { void a(); }                      | true
            interface Spi {}                         | interface Spi extends Runnable {}                | true
            interface Spi { int a(); }               | interface Spi { long a(); }                      | true
            interface Closed { void a(); }           | interface Closed {}                              | true
            abstract class Kit {}                    | abstract class Kit { protected abstract void a(); } | true
            class Kit { public void a() {} }         | class Kit { void a() {} }                        | true
            class Kit {}                             | final class Kit {}                               | true
            """)
    void theCheckTellsABreakFromAnAddition(String before, String after, boolean breaks, @TempDir Path work)
            throws Exception {
        assertThat(ApiSurface.breaks(surface(before, work), surface(after, work))
                        .isEmpty())
                .isNotEqualTo(breaks);
    }

    private static Set<String> surface(String type, Path work) throws Exception {
        Path jar = Jar.of(work, List.of("package sample; public " + type))
                .writeTo(Files.createTempFile(work, "api", ".jar"));
        return ApiSurface.of(List.of(jar), Set.of("Closed"));
    }

    private static List<String> mavenParameters() throws IOException {
        try (JarFile jar = new JarFile(Jar.shipped("maven-plugin").toFile())) {
            byte[] descriptor = jar.getInputStream(jar.getEntry("META-INF/maven/plugin.xml"))
                    .readAllBytes();
            return Pattern.compile("<(goal|parameter)>\\s*(?:<name>)?(\\w+)")
                    .matcher(new String(descriptor, UTF_8))
                    .results()
                    .map(match -> "waveloom-maven-plugin: " + match.group(1) + " " + match.group(2))
                    .toList();
        }
    }
}
