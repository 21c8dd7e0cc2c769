package dev.waveloom.acceptance.outside;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples that couple the real OpenFOAM and CalculiX, by the commands of docs/openfoam.md. */
class OpenfoamTest {
    @TempDir
    private Path folder;

    @BeforeEach
    void standInTheDistribution() throws IOException {
        Prerequisites.programs("OpenFOAM's examples", "pimpleFoam", "ccx", "c++");
        Files.createSymbolicLink(folder.resolve("examples"), Waveloom.HOME.resolve("examples"));
    }

    @Test
    void theFlapEndsAlikeOnOneRankOrTwoAndAfterAKill() throws IOException, InterruptedException {
        assertThat(Pages.find(Pages.of("openfoam.md"), "(?m)^waveloom run examples/openfoam/(\\S+)\\.toml"))
                .contains("flap", "flap-two-ranks", "heated-channel");
        Path serial = runKillAndResume("flap", 12);
        assertThat(serial.resolve("solvers/fluid/0.6/U")).isNotEmptyFile();
        assertThat(Files.readAllLines(serial.resolve("solvers/fluid/postProcessing/forces/0/force.dat")))
                .filteredOn(row -> !row.startsWith("#"))
                .hasSize(60);

        Path parallel = runKillAndResume("flap-two-ranks", 3);
        assertThat(parallel.resolve("solvers/fluid/processor1/0.06/U")).isNotEmptyFile();
        double[] tip = Cases.column(parallel.resolve("probes/tip.csv"), "x");
        double[] serialTip = Arrays.copyOf(Cases.column(serial.resolve("probes/tip.csv"), "x"), tip.length);
        assertThat(tip[tip.length - 1]).isPositive();
        assertThat(tip).containsExactly(serialTip, within(1e-3 * tip[tip.length - 1]));
    }

    /** The formula is that of docs/calculix.md. */
    @Test
    void theHeatedChannelHasItsExactWallTemperatureAlsoAfterAKill() throws IOException, InterruptedException {
        double heating = 5000;
        double height = 0.001;
        double flow = 1000 * 4200 * 0.003 * height;
        double rise = heating * 0.02 / flow
                + heating * (0.6 * height + 15 * 0.0005) / (flow * flow)
                + 2 * heating * height / (0.6 * 70 / 13);

        Path run = runKillAndResume("heated-channel", 7);

        double[] wall = Cases.column(run.resolve("probes/wall.csv"), "value");
        assertThat(wall[wall.length - 1]).isCloseTo(300 + rise, within(1e-3 * rise));
        Path frd = Path.of("solvers/plate/plate.frd");
        String whole = Files.readString(run.resolve(frd));
        assertThat(whole.split("1PSTEP", -1)).hasSize(wall.length);
        assertThat(folder.resolve("heated-channel").resolve(frd))
                .content()
                .endsWith(whole.substring(whole.indexOf("    2C")));
    }

    /** The page's study, at its two coarsest windows, and with another value of the case's parameter. */
    @Test
    void theFlapIsOfSecondOrderWithSubsteps() throws IOException {
        Files.writeString(
                folder.resolve("order.toml"),
                Files.readString(Cases.example("openfoam/flap-order.toml"))
                        .replace("\"flap.toml\"", "\"examples/openfoam/flap.toml\"")
                        .replace(", 0.02, 0.01]", "]")
                        .replace("0.0025", "0.01"));
        waveloom()
                .run("study", "order.toml", "--set", "solvers.fluid.parameters.viscosity=0.04")
                .expect(0);
        Map<String, String> finest =
                Cases.rows(folder.resolve("results/order/results.csv")).get(1);
        assertThat(Double.parseDouble(finest.get("order"))).isBetween(1.8, 2.3);
        assertThat(folder.resolve(
                        "results/order/runs/" + finest.get("run") + "/solvers/fluid/constant/transportProperties"))
                .content()
                .contains("nu 0.04;");
    }

    @Test
    void theDoctorFindsNoFault() {
        assertThat(waveloom()
                        .run("doctor", "examples/openfoam/flap.toml", "--windows", 2)
                        .expect(0)
                        .out())
                .contains("responds to its input 'displacement'");
    }

    /** Returns the results of the unbroken run. The other is killed once so many windows have their row. */
    private Path runKillAndResume(String name, int windows) throws IOException, InterruptedException {
        String file = "examples/openfoam/" + name + ".toml";
        Path unbroken = folder.resolve("results/" + name);
        Path resumed = folder.resolve(name);
        waveloom().run("run", file).expect(0);
        Waveloom.Running running =
                waveloom().start("run", file, "--out", resumed).awaitLines(resumed.resolve("windows.csv"), windows);
        running.process().destroyForcibly();
        running.await().expect(137);
        assertThat(waveloom()
                        .run("run", file, "--out", resumed, "--resume")
                        .expect(0)
                        .err())
                .doesNotContain("warning");
        assertThat(results(resumed)).isEqualTo(results(unbroken));
        return unbroken;
    }

    /** The coupling's tables, and all that OpenFOAM wrote. */
    private static Map<String, String> results(Path run) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> tree = Files.walk(run)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                String name = run.relativize(file).toString();
                if (name.endsWith(".csv") || name.matches("solvers/(fluid|water)/.*")) {
                    files.put(name, Files.readString(file, ISO_8859_1));
                }
            }
        }
        return files;
    }

    private Waveloom waveloom() {
        return Waveloom.in(folder).env("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    }
}
