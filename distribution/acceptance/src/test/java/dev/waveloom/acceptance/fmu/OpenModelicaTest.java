package dev.waveloom.acceptance.fmu;

import static dev.waveloom.acceptance.Cases.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The examples under examples/fmu, as OpenModelica exports them. */
class OpenModelicaTest {
    @TempDir
    static Path folder;

    @TempDir
    Path out;

    @BeforeAll
    static void export() throws IOException {
        String prefix = System.getenv().getOrDefault("OPENMODELICA_PREFIX", "");
        Prerequisites.require(
                !prefix.isEmpty(),
                "FMUs of OpenModelica",
                "OPENMODELICA_PREFIX to name a conda environment with omcompiler");
        try (Stream<Path> files = Files.list(Cases.example("fmu"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(mos?|toml)"))
                    .toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        Waveloom.in(folder)
                .program("micromamba")
                .run("run", "-p", prefix, "omc", "export.mos")
                .expect(0);
    }

    private Simulation of(String example, String... assignments) {
        return Cases.with(Simulation.ofFile(folder.resolve(example + ".toml")), assignments)
                .out(out);
    }

    private double[] probe(String name, String column) {
        return column(out.resolve("probes/" + name + ".csv"), column);
    }

    private double last(String probe) {
        double[] values = probe(probe, "value");
        return values[values.length - 1];
    }

    private double errorOfMasses() {
        double[] times = probe("left", "time");
        double[] left = probe("left", "value");
        return IntStream.range(0, times.length)
                .mapToDouble(k ->
                        Math.abs(left[k] - (Math.cos(2 * Math.PI * times[k]) + Math.cos(6 * Math.PI * times[k])) / 2))
                .max()
                .orElseThrow();
    }

    @Test
    void theThreeProblemsMeetTheirReferences() {
        Cases.converged(of("masses"));
        assertThat(errorOfMasses()).isLessThan(1e-6);
        Cases.converged(of("car"));
        assertThat(last("z")).isCloseTo(0.116680705, within(1e-6));
        Cases.converged(of("loop"));
        assertThat(probe("y", "value")[0]).isCloseTo(1.0 / 6, within(1e-10));
        assertThat(last("y")).isCloseTo(-0.280767665, within(1e-6));
    }

    /** The car's error also depends on where in its window the event lies, so its order shows over a wider range. */
    @ParameterizedTest
    @CsvSource({"masses, left, right, 0.05, 2", "car, wheel, chassis, 0.08, 8", "loop, plant, controller, 0.25, 2"})
    void theirOrderIsFour(String example, String first, String second, double window, int ratio) {
        double[] errors = new double[2];
        for (int k = 0; k < 2; k++) {
            Cases.converged(of(
                    example,
                    "time.window=" + (k == 0 ? window : window / ratio),
                    "coupling.tolerance=1e-8",
                    "solvers." + first + ".tolerance=1e-11",
                    "solvers." + second + ".tolerance=1e-11"));
            errors[k] = switch (example) {
                case "masses" -> errorOfMasses();
                case "car" -> Math.abs(last("z") - 0.116680705);
                default -> Math.abs(last("y") + 0.280767665);
            };
        }
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(ratio))
                .as("from %s", Arrays.toString(errors))
                .isGreaterThan(3.7);
    }

    @Test
    void theCarResumesPastItsEventToTheSameBits() {
        Cases.converged(of("car", "time.end=0.6"));
        double[] unbroken = probe("z", "value");
        out = out.resolve("broken");
        Cases.converged(of("car", "time.end=0.4", "output.restart-every=5"));
        Cases.converged(of("car", "time.end=0.6", "output.restart-every=5").resume());

        assertThat(probe("z", "value")).containsExactly(unbroken);
    }

    @Test
    void coSimulationWithoutRollbackRunsOnlyUnderAnExplicitScheme() {
        String[] keys = {"solvers.right.interface=co-simulation", "time.end=0.05", "time.window=0.0005"};
        Result implicit = of("masses", keys).run();
        assertThat(implicit.status()).isEqualTo(Status.FAILED);
        assertThat(implicit.message()).contains("Mass.fmu", "cannot go back", "serial-explicit");

        Cases.converged(of("masses", keys).set("coupling.scheme", "serial-explicit"));
        assertThat(last("right")).isCloseTo((Math.cos(0.1 * Math.PI) - Math.cos(0.3 * Math.PI)) / 2, within(2e-3));
    }

    @Test
    void theFlapTakesTheWholeForceOfItsDamper() {
        Cases.converged(of("flap", "time.end=0.2"));

        assertThat(last("spring")).isLessThan(-0.1);
        assertThat(probe("load", "x")).containsExactly(probe("spring", "value"), within(1e-12));
    }
}
