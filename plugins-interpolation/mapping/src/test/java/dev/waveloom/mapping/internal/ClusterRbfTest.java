package dev.waveloom.mapping.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.mapping.internal.rbf.RbfProvider;
import dev.waveloom.testkit.TestContext;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The RBF on clusters. The conformance cases compare its values with preCICE's. */
class ClusterRbfTest {
    private static Mapping clusters(String centres) {
        return rbf(Map.of(
                "method",
                "clusters",
                "centres",
                centres,
                "polynomial",
                "separate",
                "basis",
                "wendland-c8",
                "support-radius",
                0.8));
    }

    private static Mapping rbf(Map<String, ?> options) {
        RbfProvider provider = new RbfProvider();
        return provider.create(TestContext.of(provider, options));
    }

    @ParameterizedTest
    @ValueSource(strings = {"grid", "projected", "pruned"})
    void interpolatesAndHasItsTranspose(String centres) {
        Random random = new Random(1);
        Mesh source = Meshes.random("source", 300, 3, random);
        Mesh target = Meshes.random("target", 200, 3, random);
        assertThat(Meshes.error(clusters(centres).between(source, source), source, source, Meshes::smooth))
                .isLessThan(1e-9);

        LinearOperator operator = clusters(centres).between(source, target);
        assertThat(Meshes.error(operator, source, target, Meshes::linear)).isLessThan(1e-9);
        double[] values = random.doubles(2 * 300).toArray();
        double[] loads = random.doubles(2 * 200).toArray();
        double[] mapped = new double[loads.length];
        double[] back = new double[values.length];
        operator.apply(values, mapped, 2);
        operator.applyTransposed(loads, back, 2);
        assertThat(dot(back, values)).isCloseTo(dot(mapped, loads), within(1e-8));
    }

    /** A program that maps just in time may ask for its points in any batches. */
    @Property(tries = 10, seed = "1")
    void aValueDoesNotDependOnTheOtherTargets(@ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int dimensions) {
        Random random = new Random(seed);
        Mesh source = Meshes.random("source", 200, dimensions, random);
        Mesh target = Meshes.random("target", 30, dimensions, random);
        Mesh last = Mesh.of("last", dimensions, target.position(29));
        double[] values = random.doubles(200).toArray();
        assertThat(Meshes.mapped(clusters("projected").between(source, last), values, last)[0])
                .isCloseTo(
                        Meshes.mapped(clusters("projected").between(source, target), values, target)[29], within(1e-9));
    }

    @Test
    void refusesItsOptionsForAnotherMethod() {
        assertThatThrownBy(() -> rbf(Map.of("overlap", 0.2)))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("only method = \"clusters\"");
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
