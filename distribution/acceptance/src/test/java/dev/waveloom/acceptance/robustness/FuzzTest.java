package dev.waveloom.acceptance.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.fuzzing.internal.Parsing;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.TomlFormatter;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded fuzzing of what Waveloom parses itself. {@code -Dwaveloom.fuzz=20} makes it 20 times as long. */
class FuzzTest {
    private static final int SCALE = Integer.getInteger("waveloom.fuzz", 1);

    private static final List<String> KEYS = List.of(
            ("time time.end time.start time.window time.min-window time.max-window time.target-iterations solvers"
                            + " solvers.left solvers.left.type solvers.left.steps solvers.left.side solvers.third.type"
                            + " fields fields.left-displacement fields.left-displacement.to"
                            + " fields.left-displacement.from fields.left-displacement.mapping"
                            + " fields.left-displacement.mapping.type fields.left-displacement.interpolation.degree"
                            + " interpolation.type interpolation.max-degree coupling coupling.order coupling.scheme"
                            + " coupling.on-failure acceleration acceleration.type acceleration.memory predictor.type"
                            + " probes probes.left.at probes.left.field output.restart-every format case")
                    .split(" ", -1));
    private static final List<String> VALUES = List.of(
            ("0 1 -1 2.0 1e-320 1e308 -1e308 nan inf -inf 2147483648 99999999999999999999 0x10 true [] [[]] [1,2]"
                            + " ['left'] ['left','left'] [{}] {} {type='rbf'} {type=1} {a={b=1}} left right heat auto"
                            + " oscillator rbf bspline shrink parallel-explicit 1979-05-27 07:32:00 ''")
                    .split(" ", -1));
    private static final List<String> NOISE = List.of(
            ". = \" ' [ ] { } , # \\ \\u \n \t \r \0 \u007f - e 0 é \u201c \ud83c\udf0a $1 _0_ %s a".split(" ", -1));

    private final Random random = new Random(Long.getLong("waveloom.seed", 1));

    @Test
    void anOverrideIsTakenOrRefusedAsBadInput() {
        TomlNode file = TomlReader.read(Cases.example("oscillator.toml"));
        PluginCatalog catalog = PluginCatalog.load(List.of());
        int refused = 0;
        int tries = 1500 * SCALE;
        for (int k = 0; k < tries; k++) {
            List<String> assignments = Stream.generate(this::assignment)
                    .limit(1 + random.nextInt(2))
                    .toList();
            try {
                TomlNode tree = Overrides.apply(
                        file, assignments.stream().map(Overrides::parse).toList());
                new CaseRunner(tree, catalog).check();
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).as("%s", assignments).doesNotContain("Exception", "java.", "null");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("crashed on " + assignments, e);
            }
        }
        assertThat(refused).isBetween(tries / 2, tries - tries / 100);
    }

    @Test
    void anyTextSurvivesTheResolvedCase() {
        for (int k = 0; k < 300 * SCALE; k++) {
            Map<String, Object> table =
                    Map.of(noise(), Map.of(noise(), List.of(noise(), noise())), "command", List.of(noise()));

            String written = TomlFormatter.write(table);

            assertThat(TomlReader.parse(written, Origin.of("the text")).plain())
                    .as(written)
                    .isEqualTo(table);
        }
    }

    @Test
    void longRunsOfCommentsAndEmptyLinesAreReadAndCounted() {
        String gap = "# it's \"\"\"\n\n".repeat(20_000);
        String kept = "# kept\n\n".repeat(30);
        String toml = gap + "a = '''\n" + kept + "''' # '''\nb = [\"'''\",\n" + gap + "]\nc = 1\n";
        Origin origin = Origin.of("case.toml").at(1);

        Parsing.refusalOf(() -> {
            TomlNode file = TomlReader.parse(toml, origin);
            assertThat(file.plain()).isEqualTo(Map.of("a", kept, "b", List.of("'''"), "c", 1L));
            assertThat(file.get("c").orElseThrow().origin().line()).isEqualTo(80_065);
            assertThatThrownBy(() -> TomlReader.parse(toml + gap + "c = 2\n", origin))
                    .hasMessageContainingAll("case.toml:120066", "line 80065");
        });
    }

    @Test
    void aDamagedRestartFileIsNeverLoaded(@TempDir Path out) throws IOException {
        Path file = onlyRestartFile(out);
        byte[] sound = Files.readAllBytes(file);
        for (int k = 0; k < 150 * SCALE; k++) {
            Files.write(file, damaged(sound));

            assertThatThrownBy(resumed(out)::run)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("is damaged", "--overwrite");
        }
    }

    /** No accident gives a right checksum, but a version or a plugin that saved something else does. */
    @Test
    void aRestartFileWithOtherContentEndsInAMessage(@TempDir Path out) throws IOException {
        Path file = onlyRestartFile(out);
        byte[] sound = Files.readAllBytes(file);
        for (int k = 0; k < 100 * SCALE; k++) {
            byte[] bytes = sound.clone();
            int at = random.nextInt(bytes.length - 4);
            bytes[at] ^= (byte) (1 << random.nextInt(8));
            CRC32C checksum = new CRC32C();
            checksum.update(bytes, 0, bytes.length - 4);
            ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) checksum.getValue());
            Files.write(file, bytes);
            try {
                Result result = resumed(out).listener(new Impatient()).run();
                assertThat(result.message()).as("byte %d", at).doesNotContain("out of memory", "NullPointer");
            } catch (BadInputException e) {
                assertThat(e.getMessage()).as("byte %d", at).containsAnyOf("restart file", "run to resume");
            }
        }
    }

    /** Ends a run at its first iteration, since the clock that it was given may ask for any number. */
    private static final class Impatient implements Listener {
        @Override
        public void iterated(IterationReport iteration) {
            throw new IllegalStateException("the file is loaded");
        }
    }

    private static Path onlyRestartFile(Path out) throws IOException {
        Cases.converged(shortRun().out(out));
        assertThat(ResultComparison.restartFiles(out)).hasSize(1);
        return ResultComparison.restartFiles(out).get(0);
    }

    /** Its last window is cut short, so a resumed run crosses it again and writes no other restart file. */
    private static Simulation shortRun() {
        return Runs.nonlinear("time.end=0.25", "output={fields=false,vtk=false}", "acceleration.type=qn-wi");
    }

    private static Simulation resumed(Path out) {
        return shortRun().out(out).resume();
    }

    private byte[] damaged(byte[] sound) {
        int at = random.nextInt(sound.length);
        byte[] bytes = sound.clone();
        switch (random.nextInt(4)) {
            case 0 -> bytes = Arrays.copyOf(sound, at);
            case 1 -> bytes = Arrays.copyOf(sound, sound.length + 1 + at);
            case 2 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
            default -> Arrays.fill(bytes, at, Math.min(bytes.length, at + 8), (byte) (sound[at] == 0x7f ? 0xff : 0x7f));
        }
        return bytes;
    }

    private String assignment() {
        StringBuilder text = new StringBuilder(any(KEYS) + "=" + any(VALUES));
        while (random.nextInt(3) == 0) {
            text.insert(random.nextInt(text.length() + 1), any(NOISE));
        }
        return text.toString();
    }

    private String noise() {
        return Stream.generate(() -> any(NOISE)).limit(random.nextInt(5)).collect(Collectors.joining());
    }

    private String any(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
