package dev.waveloom.openfoam.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.Mesh;
import dev.waveloom.openfoam.internal.setup.Quantity;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PatchMeshesTest {
    @Property(seed = "1", tries = 30)
    void aWallHasItsAreaAndItsForceInAnyOrderOfFaces(
            @ForAll @IntRange(min = 1, max = 6) int columns,
            @ForAll @IntRange(min = 1, max = 6) int rows,
            @ForAll long seed) {
        double[] geometry = wall(columns, rows, seed);
        PatchMeshes meshes = new PatchMeshes(geometry, OptionalInt.empty());
        PatchMeshes other = new PatchMeshes(wall(columns, rows, seed + 1), OptionalInt.empty());
        for (Quantity quantity : Quantity.values()) {
            assertThat(meshes.of(quantity).coordinates())
                    .containsExactly(other.of(quantity).coordinates());
        }
        assertThat(area(meshes.of(Quantity.FORCE))).isEqualTo(columns * rows);
        assertThat(area(meshes.of(Quantity.TEMPERATURE))).isEqualTo((columns - 1) * (rows - 1));

        double[] forces = new Random(seed).doubles(3L * columns * rows).toArray();
        assertThat(DoubleStream.of(meshes.take(Quantity.FORCE, DoubleBuffer.wrap(forces)))
                        .sum())
                .isCloseTo(DoubleStream.of(forces).sum(), within(1e-12));
    }

    @Property(seed = "1", tries = 10)
    void inTwoDimensionsFrontAndBackMoveAlike(@ForAll @IntRange(min = 1, max = 6) int columns, @ForAll long seed) {
        double[] geometry = wall(columns, 1, seed);
        geometry[4 + 3 * 2] += 1e-15;
        PatchMeshes meshes = new PatchMeshes(geometry, OptionalInt.of(2));
        Mesh points = meshes.of(Quantity.DISPLACEMENT);
        assertThat(points.size()).isEqualTo(columns + 1);
        assertThat(points.edges()).hasSize(2 * columns);
        assertThat(meshes.of(Quantity.TEMPERATURE).edges()).hasSize(2 * (columns - 1));

        DoubleStream.Builder message = DoubleStream.builder();
        meshes.put(Quantity.DISPLACEMENT, points.coordinates(), message);
        double[] expected = IntStream.range(0, geometry.length)
                .filter(at -> at % 16 >= 4)
                .mapToDouble(at -> at % 16 % 3 == 0 ? 0 : geometry[at])
                .toArray();
        assertThat(message.build().toArray()).containsExactly(expected, within(1e-14));
    }

    /** Unit squares in the plane y = 7, shuffled. */
    private static double[] wall(int columns, int rows, long seed) {
        List<double[]> faces = new ArrayList<>();
        for (int x = 0; x < columns; x++) {
            for (int z = 0; z < rows; z++) {
                faces.add(new double[] {4, x + 0.5, 7, z + 0.5, x, 7, z, x + 1, 7, z, x + 1, 7, z + 1, x, 7, z + 1});
            }
        }
        Collections.shuffle(faces, new Random(seed));
        return faces.stream().flatMapToDouble(DoubleStream::of).toArray();
    }

    private static double area(Mesh mesh) {
        int[] corners = mesh.triangles();
        double area = 0;
        for (int at = 0; at < corners.length; at += 3) {
            double[] a = mesh.position(corners[at]);
            double[] b = mesh.position(corners[at + 1]);
            double[] c = mesh.position(corners[at + 2]);
            area += Math.abs((b[0] - a[0]) * (c[2] - a[2]) - (c[0] - a[0]) * (b[2] - a[2])) / 2;
        }
        return area;
    }
}
