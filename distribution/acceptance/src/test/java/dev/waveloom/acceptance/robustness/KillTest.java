package dev.waveloom.acceptance.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills and signals, sent to real processes. {@code -Dwaveloom.kills=100} gives the full test. */
class KillTest {
    private static final int KILLS = Integer.getInteger("waveloom.kills", 4);
    private static final int KILLS_PER_RUN = 10;
    private static final int WINDOWS = 150;
    private static final String[] SETTINGS = {
        "time={end=15,window=0.1}",
        "solvers.left.cells=3",
        "solvers.right.cells=3",
        "acceleration.type=auto",
        "output={restart-every=2,vtk=true,fields=true}"
    };

    @TempDir
    static Path whole;

    @TempDir
    Path folder;

    @BeforeAll
    static void runUnbroken() {
        Cases.converged(Cases.of("heat.toml", SETTINGS).out(whole));
    }

    /** One kill in four comes while the run starts up or takes over its folder, and the others within its loop. */
    @Test
    void killsAtRandomMomentsEndInTheUnbrokenResults() throws Exception {
        Random random = new Random(Long.getLong("waveloom.seed", 1));
        int kills = 0;
        for (int run = 0; kills < KILLS; run++) {
            Path out = folder.resolve("run-" + run);
            long startUp = 1000;
            for (int leg = 0; leg < KILLS_PER_RUN && kills < KILLS; leg++) {
                int rows = Math.min(WINDOWS, rows(out) + 1 + random.nextInt(WINDOWS / KILLS_PER_RUN));
                long began = System.nanoTime();
                Waveloom.Running running = resume(out);
                if (leg % 4 == 2) {
                    Thread.sleep((long) (startUp * (0.5 + 0.5 * random.nextDouble())));
                } else {
                    running.awaitLines(out.resolve("windows.csv"), rows);
                    startUp = (System.nanoTime() - began) / 1_000_000;
                    Thread.sleep(random.nextInt(20));
                }
                running.process().destroyForcibly();
                if (running.await().status() == 0) {
                    break;
                }
                kills++;
                assertReadableAndModest(out);
            }
            Cases.converged(Cases.of("heat.toml", SETTINGS).out(out).resume());
            ResultComparison.assertSame(out, whole);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    void aSignalStopsCleanly(String signal) throws Exception {
        // A process that a script starts in the background ignores SIGINT, and hands that on.
        Prerequisites.require(
                Waveloom.in(folder)
                                .program("env")
                                .run("--default-signal", "true")
                                .status()
                        == 0,
                "the signal tests",
                "GNU env");
        List<Object> command = new ArrayList<>(List.of("--default-signal", Waveloom.HOME.resolve("bin/waveloom")));
        command.addAll(arguments(folder));
        command.addAll(List.of("--set", "time.end=1000"));
        Waveloom.Running running = launcher().program("env").start(command.toArray());
        running.awaitLines(folder.resolve("windows.csv"), 6);

        Waveloom.in(folder)
                .program("sh")
                .run("-c", "kill -s $0 $1", signal, running.process().pid())
                .expect(0);

        assertThat(running.await().expect(130).err()).contains("interrupted at t = ", "--resume");
        JsonObject summary = ResultComparison.summary(folder);
        assertThat(summary.get("status").getAsString()).isEqualTo("interrupted");
        assertThat(summary.get("windows").getAsInt()).isEqualTo(rows(folder) - 1);
        Cases.converged(Cases.of("heat.toml", SETTINGS).out(folder).resume());
        ResultComparison.assertSame(folder, whole);
    }

    private Waveloom.Running resume(Path out) {
        return launcher().start(arguments(out).toArray());
    }

    private Waveloom launcher() {
        return Waveloom.in(folder).env("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    }

    private static List<Object> arguments(Path out) {
        List<Object> arguments = new ArrayList<>(List.of("run", Cases.example("heat.toml"), "--out", out, "--resume"));
        for (String setting : SETTINGS) {
            arguments.addAll(List.of("--set", setting));
        }
        return arguments;
    }

    /** The lines of {@code windows.csv}. */
    private static int rows(Path out) throws IOException {
        Path file = out.resolve("windows.csv");
        return Files.exists(file) ? Files.readAllLines(file).size() : 0;
    }

    private static void assertReadableAndModest(Path out) throws Exception {
        for (var file : ResultComparison.files(out).entrySet()) {
            String name = file.getKey();
            if (name.equals("summary.json") && rows(out) <= WINDOWS) {
                assertThat(ResultComparison.summary(out).get("status").getAsString())
                        .isEqualTo("interrupted");
            } else if (name.endsWith(".csv") && !file.getValue().isEmpty()) {
                assertThat(Files.readString(whole.resolve(name))).as(name).startsWith(file.getValue());
                assertThat(file.getValue()).as(name).endsWith("\n");
            } else if (name.endsWith(".vtu")) {
                assertThat(out.resolve(name)).hasSameBinaryContentAs(whole.resolve(name));
            } else if (name.endsWith(".pvd") && !file.getValue().isEmpty()) {
                DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(out.resolve(name).toFile());
            }
        }
    }
}
