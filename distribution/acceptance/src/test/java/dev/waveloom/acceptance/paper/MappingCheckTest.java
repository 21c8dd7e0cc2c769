package dev.waveloom.acceptance.paper;

import static dev.waveloom.acceptance.Cases.converged;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.api.Mesh;
import dev.waveloom.doctor.Doctor;
import dev.waveloom.doctor.result.Finding;
import dev.waveloom.report.Report;
import dev.waveloom.run.Result;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The trial of each mapping at set-up, and what the summary, the doctor and the report say of it. */
class MappingCheckTest {
    private static final String RBF = "type = \"rbf\"";
    private static final String CLASSIC = RBF + ", basis = \"thin-plate-spline\"";
    private static final String NEAREST = "type = \"nearest-neighbor\"";
    private static final String LOADS = ", constraint = \"conservative\"";
    private static final String FIGURE = "fields.load.mapping.";

    private static final Mesh BEAM = grid("beam", 41, 1, (u, v) -> xyz(u, 0.008 * u * (1 - u), 0));
    private static final Mesh FACES = grid("faces", 57, 2, (u, v) -> xyz(u, 0.008 * u * (1 - u) + 0.04 * v - 0.02, 0));

    private interface Shape {
        double[] at(double u, double v);
    }

    static Stream<Arguments> healthyPairs() {
        Random random = new Random(1);
        Shape scattered = (u, v) -> xyz(random.nextDouble(), random.nextDouble(), 0);
        return Stream.of(
                arguments("a beam and its faces", BEAM, FACES),
                arguments(
                        "a mid-plane and two deep planes",
                        grid("middle", 30, 1, arch(1, 2.5, 0)),
                        grid("planes", 47, 2, arch(1, 0, 5))),
                arguments(
                        "one of two planes", grid("front", 30, 1, arch(1, 0, 0)), grid("planes", 47, 2, arch(1, 0, 1))),
                arguments(
                        "long and short cells",
                        grid("long", 60, 3, arch(1, 0, 9)),
                        grid("short", 11, 30, arch(1, 0, 9))),
                arguments(
                        "centres and nodes",
                        grid("centres", 3, 3, (u, v) -> xyz((1 + 4 * u) / 6, (1 + 4 * v) / 6, 0)),
                        plate("nodes", 14, 0)),
                arguments("corners and a fine mesh", plate("corners", 2, 0), plate("fine", 14, 0)),
                arguments("scattered vertices", grid("these", 15, 15, scattered), grid("those", 15, 15, scattered)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("healthyPairs")
    void aHealthyPairGetsNoWarning(String name, Mesh first, Mesh second) {
        for (String mapping : List.of(RBF, RBF + LOADS, NEAREST, NEAREST + LOADS)) {
            assertThat(warnings(run(first, second, mapping)))
                    .as(name + ", " + mapping)
                    .isEmpty();
            assertThat(warnings(run(second, first, mapping)))
                    .as(name + ", back, " + mapping)
                    .isEmpty();
        }
    }

    static Stream<Arguments> gaps() {
        return Stream.of(
                arguments("parallel plates", plate("near", 21, 0), plate("far", 17, 0.06)),
                arguments(
                        "a tilted plate",
                        plate("near", 21, 0),
                        grid("far", 17, 17, (u, v) -> xyz(u, v, 0.2 * u - 0.1))),
                arguments(
                        "arches within each other",
                        grid("near", 40, 9, arch(1, 0, 1)),
                        grid("far", 33, 8, arch(0.9, 0, 1))),
                arguments(
                        "a quasi-2D pair of two radii",
                        grid("near", 40, 1, arch(1, 0.5, 0)),
                        grid("far", 33, 2, arch(1.2, 0, 1))),
                arguments("half a plate", grid("near", 11, 21, (u, v) -> xyz(u / 2, v, 0)), plate("far", 17, 0)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("gaps")
    void aGapIsWarnedOfWithItsPlace(String name, Mesh near, Mesh far) {
        assertThat(warnings(run(near, far, NEAREST)))
                .as(name)
                .singleElement()
                .asString()
                .contains("field 'load'", "gap of", "vertex ", "'far'", "'near'");
    }

    @Test
    void millimetresAgainstMetresAreWarnedOfEitherWay() {
        Mesh large = grid("large", 9, 9, (u, v) -> xyz(1000 * u, 1000 * v, 0));

        assertThat(warnings(run(plate("small", 7, 0), large, RBF)))
                .singleElement()
                .asString()
                .contains("differ in scale");
        assertThat(warnings(run(large, plate("small", 7, 0), RBF)))
                .singleElement()
                .asString()
                .contains("differ in scale");
    }

    /** Linear interpolation halfway along a cell of length h misses the peak of cos πs by 1 − cos(πh/2). */
    @Test
    void theFiguresAreThoseOfTheMatrix() {
        Mesh source = Mesh.of("source", 1, 0, 1, 2, 3).withEdges(0, 1, 1, 2, 2, 3);

        Result result = run(source, Mesh.of("target", 1, 0, 0.5, 1.5, 3), "type = \"nearest-projection\"");

        assertThat(result.number(FIGURE + "error")).isCloseTo(1 - Math.cos(Math.PI / 6), within(1e-12));
        assertThat(result.number(FIGURE + "amplification")).isCloseTo(1, within(1e-12));
        assertThat(result.summary().get("fields").toString()).contains("error-at=[1.5]", "check=passed");
    }

    @Test
    void aMappingThatExtrapolatesOffABowedBeamIsWarnedOfAndDrawn(@TempDir Path out) {
        Result result = converged(new MappingCase(BEAM, FACES).by(CLASSIC).out(out));

        assertThat(result.number(FIGURE + "error")).isGreaterThan(1);
        assertThat(warnings(result))
                .singleElement()
                .asString()
                .contains("field 'load'", "error of", "amplifies noise", "in mesh 'faces'", "no option");
        double[] errors = Cases.column(out.resolve("mappings/load.csv"), "error");
        assertThat(errors).hasSize(FACES.size()).contains(result.number(FIGURE + "error"));
        assertThat(Report.write(out)).content().contains("Mapping error of load", "warned");
    }

    @Test
    void loadsOfTheWrongSignAreWarnedOf() {
        Mesh middle = grid("middle", 40, 1, (u, v) -> xyz((0.5 + 39 * u) / 40, 0.5, 0));
        Mesh planes = grid("planes", 41, 2, (u, v) -> xyz(u, v, 0));

        assertThat(warnings(run(middle, planes, CLASSIC + LOADS)))
                .singleElement()
                .asString()
                .contains("opposite sign", "in mesh 'planes'");
        assertThat(run(middle, planes, RBF + LOADS).number(FIGURE + "undershoot"))
                .isZero();
    }

    @Test
    void theTableOfALargeMeshIsBoundedAndHoldsTheWorstVertex(@TempDir Path out) {
        Result result = converged(new MappingCase(plate("coarse", 9, 0), plate("fine", 60, 0))
                .by(NEAREST)
                .out(out));

        assertThat(Cases.column(out.resolve("mappings/load.csv"), "error"))
                .hasSize(1000)
                .contains(result.number(FIGURE + "error"));
    }

    @Test
    void theDoctorShowsTheFigures() {
        Finding healthy =
                Doctor.of(new MappingCase(BEAM, FACES).by(RBF)).run().findings().get(0);
        Finding bad = Doctor.of(new MappingCase(BEAM, FACES).by(CLASSIC))
                .run()
                .findings()
                .get(0);

        assertThat(healthy.toString()).startsWith("ok").contains("field 'load'", "error 0.0", "amplification 1.");
        assertThat(bad.toString()).startsWith("note").contains("field 'load'", "see the warning");
    }

    private static Result run(Mesh from, Mesh to, String mapping) {
        return converged(new MappingCase(from, to).by(mapping));
    }

    private static List<String> warnings(Result result) {
        return ((List<?>) result.summary().get("warnings"))
                .stream().map(String::valueOf).toList();
    }

    private static Shape arch(double radius, double front, double depth) {
        return (u, v) -> xyz(radius * Math.cos(2 * u), radius * Math.sin(2 * u), front + depth * v);
    }

    private static Mesh plate(String name, int n, double height) {
        return grid(name, n, n, (u, v) -> xyz(u, v, height));
    }

    private static Mesh grid(String name, int columns, int rows, Shape shape) {
        return Mesh.of(
                name,
                3,
                IntStream.range(0, columns * rows)
                        .mapToObj(k -> shape.at(
                                k % columns / (columns - 1.0), Math.floorDiv(k, columns) / Math.max(1.0, rows - 1)))
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    private static double[] xyz(double... position) {
        return position;
    }
}
