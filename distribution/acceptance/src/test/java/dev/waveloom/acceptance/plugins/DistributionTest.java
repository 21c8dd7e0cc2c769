package dev.waveloom.acceptance.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our own distribution, from its archive and from a fresh clone. */
class DistributionTest {
    private static final Path REPOSITORY = Waveloom.HOME.resolve("repository/dev/waveloom");

    @TempDir
    private Path folder;

    @Test
    void theArchiveRunsTheMainJobAnywhere() throws IOException {
        Prerequisites.require(Installation.archive().isPresent(), "the archive", "a build without -Dquick");
        Installation waveloom = Installation.in(folder);

        assertThat(waveloom.shell(folder, "waveloom run \"$WAVELOOM/examples/heat.toml\"")
                        .out())
                .contains("converged: 20 windows");
        assertThat(waveloom.home().resolve("LICENSE")).content().contains("Apache License", "Version 2.0");
        assertThat(waveloom.home().resolve("licenses/THIRD-PARTY.txt"))
                .content()
                .contains("org.nd4j:nd4j-native", "com.google.inject:guice");
        for (String library : List.of("api", "core", "testkit", "quasi-newton")) {
            Path jars = waveloom.home()
                    .resolve(Waveloom.HOME.relativize(Jar.shipped(library).getParent()));
            assertThat(jars).isDirectoryContaining("glob:**-sources.jar").isDirectoryContaining("glob:**-javadoc.jar");
        }
    }

    @Test
    void theArchiveHasItsChecksumAndItsLibrariesBesideIt() throws Exception {
        Prerequisites.require(Installation.archive().isPresent(), "the archive", "a build without -Dquick");
        Path archive = Installation.archive().orElseThrow();

        byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(archive));
        assertThat(Path.of(archive + ".sha256"))
                .hasContent(HexFormat.of().formatHex(digest) + "  " + archive.getFileName());
        assertThat(Path.of(archive.toString().replace(".tar.gz", "-THIRD-PARTY.txt")))
                .hasSameTextualContentAs(Waveloom.HOME.resolve("licenses/THIRD-PARTY.txt"))
                .content()
                .doesNotContain("declares no licence");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CITATION.cff                        | version: NUMBER
            clients/c/CMakeLists.txt            | waveloom-client VERSION NUMBER
            clients/c/include/precice/Version.h | WAVELOOM_VERSION "NUMBER"
            clients/python/waveloom/_version.py | VERSION = "NUMBER"
            """)
    void allPartsHaveTheVersionOfThePom(String file, String line) {
        assertThat(Waveloom.HOME.resolve(file)).content().contains(line.replace("NUMBER", Simulation.version()));
    }

    @Test
    void ourJarsDoNotRecordWhenTheyWereBuilt() throws IOException {
        List<Path> jars = Jar.files(REPOSITORY).stream()
                .filter(file -> file.toString().endsWith(".jar"))
                .toList();
        LocalDateTime fixed;
        try (JarFile api = new JarFile(Jar.shipped("api").toFile())) {
            fixed = api.getEntry(JarFile.MANIFEST_NAME).getTimeLocal();
        }
        for (Path jar : jars) {
            try (JarFile file = new JarFile(jar.toFile())) {
                assertThat(file.stream())
                        .as("%s", jar)
                        .allMatch(entry -> entry.getTimeLocal().equals(fixed));
            }
        }
    }

    @Test
    void theBomListsWhatACustomDistributionCanTake() throws IOException {
        String bom =
                Files.readString(Jar.files(REPOSITORY.resolve("waveloom-bom")).get(0));
        List<String> listed = Files.readAllLines(Waveloom.CHECKOUT.resolve("distribution/assembly/pom.xml")).stream()
                .map(String::strip)
                .filter(line -> line.matches("<artifactId>waveloom-(?!parent|assembly|maven-plugin).*"))
                .toList();

        assertThat(bom).contains(listed);
    }

    @Test
    void aFreshCloneBuildsOnceForTwoCommandsAndRunsTheMainJob() throws IOException {
        Path clone = Files.createDirectory(folder.resolve("my clone"));
        Waveloom.in(Waveloom.CHECKOUT)
                .program("sh")
                .run("-c", "tar cf - --exclude=target --exclude=.git --exclude=./results . | tar xf - -C \"$0\"", clone)
                .expect(0);
        Waveloom launcher = Waveloom.in(folder)
                .program(Files.createSymbolicLink(folder.resolve("link"), clone.resolve("waveloom")));

        Waveloom.Running version = launcher.start("--version");
        Waveloom.Exit run = launcher.run("run", "my clone/examples/heat.toml");
        Waveloom.Exit other = version.await();

        assertThat(run.expect(0).out()).contains("converged: 20 windows");
        assertThat(other.expect(0).out()).matches("Waveloom \\S+\\n");
        assertThat(run.err() + other.err()).containsOnlyOnce("Building Waveloom");
        assertThat(launcher.run("--version").expect(0).err()).isEmpty();
    }
}
