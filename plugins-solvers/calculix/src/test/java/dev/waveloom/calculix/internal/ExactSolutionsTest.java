package dev.waveloom.calculix.internal;

import static dev.waveloom.calculix.internal.Decks.CONDUCTIVITY;
import static dev.waveloom.calculix.internal.Decks.DENSITY;
import static dev.waveloom.calculix.internal.Decks.LENGTH;
import static dev.waveloom.calculix.internal.Decks.YOUNG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.testkit.SolverDriver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real CalculiX on one element, where the solution is known. */
class ExactSolutionsTest {
    private static final String STEADY =
            "*STEP\n*HEAT TRANSFER, STEADY STATE\n*BOUNDARY\nNEAR, 11, 11, 300\n*END STEP\n";

    @TempDir
    private Path folder;

    @BeforeAll
    static void requireCalculix() throws IOException, InterruptedException {
        Decks.requireCalculix("CalculiX against exact solutions");
    }

    /** The flux warms the end by 0.000 123 456 8 K, of which the printed file has one digit. */
    @ParameterizedTest
    @CsvSource({"C3D8, 3", "C3D20, 3", "C3D20, 2", "C3D6, 3", "C3D15, 3", "CPS4, 2", "CPE8, 3"})
    void aFluxThatEntersGivesItsTemperatureInFullPrecision(String type, int dimensions) {
        double rise = 1.234568e-4;
        Map<String, ?> options = Map.of("surface", "end", "dimensions", dimensions);
        try (SolverDriver driver = start(Decks.model(type) + STEADY, options, "heat-flux", "temperature")) {
            assertAll(driver.value("temperature"), 300, 1e-12);
            cross(driver, 1, (port, index, time) -> CONDUCTIVITY * rise / LENGTH);

            assertAll(driver.value("temperature"), 300 + rise, 1e-10);
        }
    }

    @ParameterizedTest
    @CsvSource({"C3D8, 2", "C3D20, 3", "C3D15, 3", "CPS8, 2", "CPE4, 3"})
    void aColderEndGivesTheFluxThatLeaves(String type, int dimensions) {
        Map<String, ?> options = Map.of("dimensions", dimensions);
        try (SolverDriver driver = start(Decks.model(type) + STEADY, options, "temperature", "heat-flux")) {
            assertAll(driver.value("heat-flux"), 0, 1e-9);
            cross(driver, 1, (port, index, time) -> 290);
            assertAll(driver.value("heat-flux"), CONDUCTIVITY * 10 / LENGTH, 1e-4);
        }
    }

    /** The end has an area of 1, and the deck adds a load of its own to the coupled one. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aStaticForceStretchesTheBar(int dimensions) {
        String deck = Decks.model("C3D8") + Decks.mechanicalStep("*STATIC", "*CLOAD, OP=NEW\nFAR, 2, 0.25\n");
        double vertices = dimensions == 2 ? 2 : 4;
        try (SolverDriver driver = start(deck, Map.of("dimensions", dimensions), "force", "displacement")) {
            for (int window = 1; window <= 3; window++) {
                cross(driver, 1, (port, index, time) -> index % dimensions == 1 ? time / 3 / vertices : 0);
                assertThat(driver.value("displacement")[1])
                        .isCloseTo((1 + window / 3.0) * LENGTH / YOUNG, within(1e-15));
            }
        }
    }

    @Test
    void aGivenTemperatureExpandsTheBar() {
        String deck = Decks.model("C3D8") + "*STEP\n*STATIC\n*BOUNDARY\nNEAR, 2, 2\n1, 1, 3\n2, 1, 1\n*END STEP\n";
        try (SolverDriver driver = start(deck, Map.of("nodes", "all"), "temperature", "displacement")) {
            cross(driver, 1, (port, index, time) -> 310);
            assertThat(driver.value("displacement")[3 * 7 + 1]).isCloseTo(1e-3 * LENGTH, within(1e-12));
        }
    }

    /** The end is one mass m on a spring k, under the force 1 + t, which is there from the start. */
    @Test
    void substepsAreOfSecondOrderUnderAForceThatStartsAtOnce() {
        double k = YOUNG / LENGTH;
        double omega = Math.sqrt(k / (DENSITY * LENGTH / 3));
        double end = 0.3;
        double exact = (1 - Math.cos(omega * end) + end - Math.sin(omega * end) / omega) / k;
        double[] errors = new double[3];
        for (int level = 0; level < errors.length; level++) {
            String procedure = "*DYNAMIC, ALPHA=0, DIRECT\n" + 0.01 / (1 << level) + ", 1";
            String deck = Decks.model("C3D8") + Decks.mechanicalStep(procedure, "");
            try (SolverDriver driver = start(deck, Map.of(), "force", "displacement")) {
                for (int window = 0; window < 3; window++) {
                    cross(driver, end / 3, (port, index, time) -> index % 3 == 1 ? (1 + time) / 4 : 0);
                }
                errors[level] = Math.abs(driver.value("displacement")[1] - exact) * k;
            }
        }
        assertThat(errors[0]).isLessThan(0.02);
        assertThat(errors[0] / errors[1]).isBetween(3.8, 4.2);
        assertThat(errors[1] / errors[2]).isBetween(3.8, 4.2);
    }

    private SolverDriver start(String deck, Map<String, ?> options, String input, String output) {
        return SolverDriver.start(Decks.solver(Decks.context(folder, deck, options, input, output)), 0);
    }

    private static void cross(SolverDriver driver, double size, SolverDriver.Inputs inputs) {
        driver.advance(size, inputs);
        driver.accept();
    }

    private static void assertAll(double[] values, double expected, double tolerance) {
        assertThat(Arrays.stream(values).boxed())
                .isNotEmpty()
                .allSatisfy(value -> assertThat(value).isCloseTo(expected, within(tolerance)));
    }
}
