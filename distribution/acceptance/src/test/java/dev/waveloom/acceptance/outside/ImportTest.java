package dev.waveloom.acceptance.outside;

import static dev.waveloom.acceptance.Prerequisites.PYTHON;
import static dev.waveloom.acceptance.outside.Programs.command;
import static dev.waveloom.acceptance.outside.Programs.resource;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.precice.ImportedCase;
import dev.waveloom.precice.PreciceImporter;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports configurations of the kinds that preCICE's users have, and runs the cases. */
@Timeout(300)
class ImportTest {
    private static final List<String> SAMPLES = List.of("flaps.xml", "plate.xml", "exchanger.xml", "transport.xml");

    @TempDir
    Path folder;

    @Test
    void followsTheManual() throws IOException {
        Prerequisites.pythonModules("the page on preCICE", "numpy");
        Programs.copy("examples/precice", folder);
        Programs.shell(folder)
                .run("-ec", Programs.snippet("precice.md", "sh", "waveloom run precice-config.xml"))
                .expect(0);

        // The top masses start at (1, 0) and (0, 0.5). Their mean swings at 2π and their difference at 6π.
        double[] left = numbers(folder.resolve("results/precice-config/logs/Left.log"));
        assertThat(left).containsExactly(new double[] {-1, 0}, within(0.02));
        assertThat(Cases.column(folder.resolve("results/precice-config/probes/Top-Position-Left.csv"), "x"))
                .endsWith(new double[] {left[0]}, within(1e-12));
        List<String> watched = Files.readAllLines(folder.resolve("precice-Right-watchpoint-Top.log"));
        assertThat(watched).hasSize(12);
        assertThat(numbers(watched.get(11))).startsWith(new double[] {0.5, 0, 2, left[0], left[1]}, within(1e-8));
        assertThat(totalIterations(folder.resolve("results/untuned/precice/precice-Left-iterations.log")))
                .isLessThan(
                        totalIterations(folder.resolve("results/precice-config/precice/precice-Left-iterations.log"))
                                / 2);
    }

    @Test
    void namesTheLinesOfTheConfiguration() throws IOException {
        Programs.copy("examples/precice", folder);
        Path file = folder.resolve("precice-config.xml");
        Files.writeString(file, Files.readString(file).replace("<m2n:", "<unheard-of/><m2n:"));
        for (String command : List.of("run", "check", "doctor")) {
            assertThat(Waveloom.in(folder)
                            .run(command, "precice-config.xml", "--set", "solvers.Left.command=['true']")
                            .expect(2)
                            .err())
                    .contains(
                            "warning: precice-config.xml:34: <unheard-of>",
                            "error: precice-config.xml:25: solvers.Right.command")
                    .doesNotContain("solvers.Left");
        }
    }

    /** The copy of a log beside the program is cut back with the results. */
    @Test
    void resumesTheLogs() throws IOException {
        Prerequisites.pythonModules("imported cases", "numpy");
        Programs.copy("examples/clients/python", folder);
        Simulation simulation = Simulation.ofFile(folder.resolve("case.toml"))
                .set("solvers.right.command", command(PYTHON, "oscillator.py"))
                .set("output.restart-every", 1)
                .set("output.writers.log", Map.of("type", "precice-log", "solver", "right", "kind", "iterations"));
        Path out = folder.resolve("out");
        Path log = folder.resolve("precice-right-iterations.log");
        Cases.converged(simulation.copy().set("time.end", 0.04).out(out));
        Files.writeString(log, "a row after the last restart file\n", StandardOpenOption.APPEND);
        Result whole =
                Cases.converged(simulation.copy().set("time.end", 0.08).out(out).resume());
        assertThat(totalIterations(log)).isEqualTo((double) whole.iterations());
        assertThat(log).hasSameTextualContentAs(out.resolve("precice/precice-right-iterations.log"));
        assertThat(Files.readAllLines(log)).hasSize(5);
    }

    private static double totalIterations(Path log) throws IOException {
        return numbers(log)[1];
    }

    /** Each row lists, for every read-data in the file, which write-data it must come from; both count from 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flaps.xml     | Fluid Upstream Downstream | 3 4 1 2
            plate.xml     | Fluid Solid               | 2 1
            exchanger.xml | Inner Outer Wall          | 3 4 1 2
            transport.xml | Flow Transport            | 1
            """)
    void bringsEachDataToItsReader(String sample, String participants, String sources) throws IOException {
        Prerequisites.pythonModules("imported cases", "numpy");
        Simulation simulation = Simulation.of(PreciceImporter.read(Files.copy(resource(sample), folder.resolve(sample)))
                .tables());
        for (String name : participants.split(" ", -1)) {
            simulation.set(
                    "solvers." + name + ".command", command(PYTHON, resource("dummy.py"), resource(sample), name));
        }
        Map<String, Double> read = new TreeMap<>();
        Cases.converged(simulation).numbers().forEach((name, value) -> {
            if (name.contains(".read-")) {
                read.put(name.substring(name.indexOf(".read-")), value);
            }
        });
        assertThat(read.values().stream().mapToDouble(Double::doubleValue).toArray())
                .containsExactly(numbers(sources), within(1e-6));
    }

    @Test
    void takesAFileAsEditorsSaveIt() throws IOException {
        String xml = Files.readString(resource("plate.xml")).replace("Heat-Flux", "Wärme strom");
        Path file = folder.resolve("précice config.xml");
        ImportedCase clean = PreciceImporter.translate(Files.writeString(file, xml));
        assertThat(clean.text()).contains("[fields.\"W");
        String windows = xml.replace("\n", "\r\n").replace("  ", "\t");
        for (byte[] saved : List.of(
                ("\uFEFF" + windows).getBytes(UTF_8),
                ("\uFEFF" + windows).getBytes(UTF_16LE),
                xml.replace("UTF-8", "UTF-16").getBytes(UTF_16BE),
                windows.getBytes(Charset.forName("windows-1252")),
                ("\n" + xml).replace("-->\n", "-->").getBytes(UTF_8),
                xml.replace("\"30\"", "\"30.0\"").replace("aitken", "Aitken").getBytes(UTF_8))) {
            assertThat(PreciceImporter.translate(Files.write(file, saved))).isEqualTo(clean);
        }
        Waveloom.Exit exit = Waveloom.in(folder)
                .env("LC_ALL", "C")
                .env("JAVA_OPTS", "-Duser.language=tr -Duser.country=TR")
                .run("import", file);
        assertThat(exit.expect(0).out()).isEqualTo(clean.text());
    }

    /** Damage gives a message, or a case that is valid, within the limits, once its marked places are filled in. */
    @Test
    void survivesDamagedFiles() throws IOException {
        Random random = new Random(1);
        int imported = 0;
        int attempts = Integer.getInteger("waveloom.fuzz", 400);
        for (int attempt = 0; attempt < attempts; attempt++) {
            String xml = damaged(Files.readString(resource(SAMPLES.get(attempt % SAMPLES.size()))), random);
            String text;
            try {
                text = PreciceImporter.translate(Files.writeString(folder.resolve("damaged.xml"), xml))
                        .text();
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining("damaged.xml:");
                continue;
            }
            imported++;
            String filled = text.replace("command = []", "command = [\"./absent\"]")
                    .replace("# end = FILL IN", "end = 1")
                    .replace("# window = FILL IN", "window = 0.1");
            try {
                Result result = Simulation.ofText(filled).run();
                assertThat(result.status()).isEqualTo(Status.FAILED);
                assertThat(result.message()).as(xml).contains("cannot start the command");
            } catch (BadInputException e) {
                assertThat(e).as(xml).hasMessageContaining("windows, and the limit is");
            }
        }
        assertThat(imported).isBetween(attempts / 10, attempts * 9 / 10);
    }

    private static String damaged(String xml, Random random) {
        List<String> lines = new ArrayList<>(xml.lines().toList());
        List<MatchResult> values =
                Pattern.compile("(?<==\")[^\"]*").matcher(xml).results().toList();
        List<String> odd =
                List.of("", "0", "-1", "1", "1e999", "1e-320", "1/0", "a.b", "a/b", "&#10;", "&quot;", "é", "3");
        int line = random.nextInt(lines.size());
        MatchResult value = values.get(random.nextInt(values.size()));
        String other = random.nextBoolean()
                ? odd.get(random.nextInt(odd.size()))
                : values.get(random.nextInt(values.size())).group();
        switch (random.nextInt(6)) {
            case 0 -> lines.remove(line);
            case 1 -> lines.add(line, lines.get(random.nextInt(lines.size())));
            case 2 ->
                lines.set(
                        line,
                        lines.get(line).substring(random.nextInt(lines.get(line).length() + 1)));
            case 3 -> {
                return xml.replace('"' + value.group() + '"', '"' + other + '"');
            }
            default -> {
                return xml.substring(0, value.start()) + other + xml.substring(value.end());
            }
        }
        return String.join("\n", lines);
    }

    /** Those of the last line. */
    private static double[] numbers(Path log) throws IOException {
        List<String> lines = Files.readAllLines(log);
        return numbers(lines.get(lines.size() - 1));
    }

    private static double[] numbers(String words) {
        return Pattern.compile("\\s+")
                .splitAsStream(words.strip())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
