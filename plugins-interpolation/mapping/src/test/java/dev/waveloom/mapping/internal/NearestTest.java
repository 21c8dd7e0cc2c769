package dev.waveloom.mapping.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.mapping.internal.nearest.NearestNeighbor;
import dev.waveloom.mapping.internal.nearest.NearestProjection;
import dev.waveloom.testkit.TestContext;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NearestTest {
    private final TestContext context = TestContext.of(new NearestProjection());

    /** Coordinates are rounded, so that there are ties and duplicates. */
    @Property(seed = "1", tries = 100)
    void theIndexFindsWhatAFullSearchFinds(
            @ForAll @IntRange(min = 1, max = 400) int size,
            @ForAll @IntRange(min = 1, max = 3) int dimensions,
            @ForAll long seed) {
        Random random = new Random(seed);
        UnaryOperator<double[]> round =
                p -> Arrays.stream(p).map(x -> Math.rint(16 * x)).toArray();
        Mesh source = Meshes.moved(Meshes.random("source", size, dimensions, random), round);
        Mesh target = Meshes.moved(Meshes.random("target", 20, dimensions, random), round);
        ToDoubleFunction<double[]> field = p -> Math.sin(Arrays.stream(p).reduce(0, (code, x) -> 17 * code + x));
        double[] expected = Meshes.values(target, p -> {
            double[] distances = Meshes.values(source, q -> Meshes.distance(p, q));
            double least = Arrays.stream(distances).min().orElseThrow();
            return IntStream.range(0, size)
                    .filter(i -> distances[i] == least)
                    .mapToDouble(i -> field.applyAsDouble(source.position(i)))
                    .distinct()
                    .average()
                    .orElseThrow();
        });
        double[] values = Meshes.values(source, field);
        assertThat(Meshes.mapped(neighbor(source, target), values, target)).containsExactly(expected, within(1e-12));
    }

    @Test
    void aFarPointTiesOnlyWithVerticesThatAreTrulyAsNear() {
        Mesh planes = Mesh.of("planes", 2, 0, 0, 1e-4, 0, 0, 1, 1e-4, 1);
        Mesh middle = Mesh.of("middle", 2, 2e-5, 0.5);
        assertThat(Meshes.mapped(neighbor(planes, middle), new double[] {2, 100, 4, 100}, middle))
                .containsExactly(3);
    }

    @Test
    void projectionAveragesOverTwoFacesThatAreAsNear() {
        Mesh faces = Mesh.of("faces", 2, 0, 0, 1, 0, 0, 1, 0.25, 1, 1, 1).withEdges(0, 1, 2, 3, 3, 4);
        Mesh middle = Mesh.of("middle", 2, 0.25, 0.5);
        assertThat(Meshes.mapped(projection(faces, middle), new double[] {0, 4, 9, 5, 9}, middle))
                .containsExactly(3);
    }

    @Test
    void neighborIsOfFirstOrderAndProjectionOfSecond() {
        Mesh coarse = Meshes.plate("coarse", 21, 21);
        Mesh fine = Meshes.plate("fine", 41, 41);
        Mesh target = Meshes.plate("target", 98, 98);
        assertThat(Meshes.error(neighbor(coarse, target), coarse, target, Meshes::smooth)
                        / Meshes.error(neighbor(fine, target), fine, target, Meshes::smooth))
                .isCloseTo(2, within(0.2));
        assertThat(Meshes.error(projection(coarse, target), coarse, target, Meshes::smooth)
                        / Meshes.error(projection(fine, target), fine, target, Meshes::smooth))
                .isCloseTo(4, within(0.4));
        assertThat(context.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-200, 1e200})
    void projectsOnFacesEdgesAndCornersAtAnyScale(double scale) {
        UnaryOperator<double[]> scaled =
                p -> Arrays.stream(p).map(x -> scale * x).toArray();
        Mesh source = Meshes.plate("source", 9, 30);
        Mesh around = Meshes.moved(
                Meshes.random("around", 500, 3, new Random(1)),
                p -> Arrays.stream(p).map(x -> 2 * x - 0.5).toArray());
        LinearOperator operator = projection(Meshes.moved(source, scaled), Meshes.moved(around, scaled));
        double[] atFeet = Meshes.values(around, p -> Meshes.linear(new double[] {clamp(p[0]), clamp(p[1]), 0}));
        assertThat(Meshes.mapped(operator, Meshes.values(source, Meshes::linear), around))
                .containsExactly(atFeet, within(1e-7));
    }

    @Test
    void projectsOnCollapsedTrianglesAndUnconnectedVertices() {
        Mesh source = Mesh.of("source", 2, 0, 0, 1, 0, 2, 0, 9, 9).withTriangles(0, 1, 2);
        Mesh target = Mesh.of("target", 2, 0.25, 1, 8, 8);
        assertThat(Meshes.mapped(projection(source, target), new double[] {0, 4, 8, -1}, target))
                .containsExactly(1, -1);
    }

    @Test
    void projectionSaysWhatItDoesWithoutEdges() {
        Mesh target = Mesh.of("target", 1, 0.25);
        assertThat(Meshes.mapped(projection(Mesh.of("wall", 1, 0, 1), target), new double[] {3, 7}, target))
                .containsExactly(3);
        assertThat(context.warnings())
                .singleElement()
                .asString()
                .contains("mesh 'wall' has no edges", "nearest-neighbor");
    }

    private static double clamp(double x) {
        return Math.max(0, Math.min(1, x));
    }

    private LinearOperator neighbor(Mesh source, Mesh target) {
        return new NearestNeighbor().create(context).between(source, target);
    }

    private LinearOperator projection(Mesh source, Mesh target) {
        return new NearestProjection().create(context).between(source, target);
    }
}
