package dev.waveloom.acceptance.commands;

import static dev.waveloom.acceptance.commands.BadInputTest.CASE;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.acceptance.robustness.ResultComparison;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A case as people save or type it gives the same result files as a clean one. */
class SavedFormsTest {
    /** The accents are in a solver's name, which reaches the results but names no file. */
    private static final String CLEAN =
            CASE.replace("\"left\"", "\"côté gauche\"").replace("solvers.left", "solvers.\"côté gauche\"")
                    + "\n[output]\nvtk = false\nfields = true\nrestart-every = 1\n";

    @TempDir
    static Path clean;

    @TempDir
    Path folder;

    @BeforeAll
    static void runTheCleanCase() {
        Cases.converged(Simulation.ofText(CLEAN).out(clean));
    }

    static Stream<Named<byte[]>> forms() {
        String windows = CLEAN.replace("\n", "\r\n");
        String inline = "time.end = 1\ntime.window = 0.5\nacceleration = { type = 'qn-wi' }\n"
                + CLEAN.replaceFirst("\\[time]\n.*\n.*\n", "").replaceFirst("\\[acceleration]\n.*\n", "");
        return Stream.of(
                Named.of("a byte-order mark", ("\uFEFF" + CLEAN).getBytes(UTF_8)),
                Named.of("CRLF", windows.getBytes(UTF_8)),
                Named.of("CR", CLEAN.replace('\n', '\r').getBytes(UTF_8)),
                Named.of("UTF-16LE", ("\uFEFF" + windows).getBytes(UTF_16LE)),
                Named.of("UTF-16BE", ("\uFEFF" + CLEAN).getBytes(UTF_16BE)),
                Named.of("UTF-16 with no mark", CLEAN.getBytes(UTF_16LE)),
                Named.of("Windows-1252", ("# “20 °C”\r\n" + windows).getBytes(Charset.forName("windows-1252"))),
                text(
                        "tabs, and no last line feed",
                        CLEAN.replace(" = ", "\t=\t").replace("\n", "\t\n\t").strip()),
                text("dotted keys and inline tables", inline),
                text("1.0 for 1", CLEAN.replaceAll("= (\\d+)\n", "= $1.0\n")),
                text("exponents", CLEAN.replace("0.5", "5E-1").replace("= 50", "= +5e1")),
                text("a list for one reader", CLEAN.replace("to = \"right\"", "to = [\n  'right', # the only\n]")),
                text(
                        "capitals",
                        CLEAN.replace("qn-wi", "QN-WI").replace("heat", "Heat").replace("neumann", "NEUMANN")));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void givesTheSameResults(byte[] form) throws IOException {
        Path file = Files.write(folder.resolve("my case.toml"), form);

        Cases.converged(Simulation.ofFile(file).out(folder.resolve("out")));

        ResultComparison.assertSame(folder.resolve("out"), clean);
    }

    /** A decimal comma, a dotless i, and other digits. */
    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-SA-u-nu-arab"})
    void inAnyLocale(String tag) throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            Cases.converged(Simulation.ofText(CLEAN.replace("qn-wi", "QN-WI").replace("dirichlet", "DIRICHLET"))
                    .out(folder));
        } finally {
            Locale.setDefault(before);
        }

        ResultComparison.assertSame(folder, clean);
        assertThat(folder.resolve("restart/window-000002.restart")).exists();
    }

    /** The shell spells the names, since this JVM's own locale may not be able to. */
    @Test
    void withAccentsAndSpacesInPathsUnderAnAsciiLocale() throws IOException {
        Files.writeString(folder.resolve("case"), CLEAN);
        Files.writeString(folder.resolve("script"), """
                set -e
                mkdir 'mes études'; cd 'mes études'; cp ../case 'été 1.toml'
                "$1" run 'été 1.toml' --set 'probes."à l’ouest"={field="flux",at=[1,0]}'
                rm 'results/été 1/probes/à l’ouest.csv'
                mv 'results/été 1/windows.csv' ..; cd ..; rm -r 'mes études'
                """);

        Waveloom.Exit exit = Waveloom.in(folder)
                .env("LC_ALL", "C")
                .env("TZ", "Pacific/Chatham")
                .program("sh")
                .run("script", Waveloom.HOME.resolve("bin/waveloom"))
                .expect(0);

        assertThat(exit.out()).contains("côté gauche", "results in results/été 1");
        assertThat(folder.resolve("windows.csv")).hasSameBinaryContentAs(clean.resolve("windows.csv"));
    }

    private static Named<byte[]> text(String name, String text) {
        assertThat(text).as(name).isNotEqualTo(CLEAN);
        return Named.of(name, text.getBytes(UTF_8));
    }
}
