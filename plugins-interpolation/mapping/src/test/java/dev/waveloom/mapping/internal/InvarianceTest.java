package dev.waveloom.mapping.internal;

import static dev.waveloom.mapping.internal.Shapes.ANNULUS;
import static dev.waveloom.mapping.internal.Shapes.ARCH;
import static dev.waveloom.mapping.internal.Shapes.FLAP;
import static dev.waveloom.mapping.internal.Shapes.PIPE;
import static dev.waveloom.mapping.internal.Shapes.PLATE;
import static dev.waveloom.mapping.internal.Shapes.WEDGE;
import static dev.waveloom.mapping.internal.Shapes.shallowPanel;
import static dev.waveloom.mapping.internal.Surface.Axis.centres;
import static dev.waveloom.mapping.internal.Surface.Axis.nodes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.Surface.Shape;
import dev.waveloom.mapping.internal.nearest.NearestNeighbor;
import dev.waveloom.mapping.internal.nearest.NearestProjection;
import dev.waveloom.mapping.internal.rbf.RbfProvider;
import dev.waveloom.testkit.TestContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Results depend on neither units, origin, rotation nor the order of vertices, even for noise on grids full of ties. */
class InvarianceTest {
    private static final List<Shape> SHAPES = List.of(PLATE, PIPE, WEDGE, FLAP, ARCH, ANNULUS, shallowPanel(0));

    enum Kind {
        RBF,
        NEAREST_NEIGHBOR,
        NEAREST_PROJECTION
    }

    @Property(seed = "1", tries = 200)
    void inOtherCoordinates(@ForAll Kind kind, @ForAll boolean conservative, @ForAll long seed) {
        Random random = new Random(seed);
        Shape shape = SHAPES.get(random.nextInt(SHAPES.size()));
        Mesh writer = mesh(shape, kind, random);
        Mesh reader = mesh(shape, kind, random);
        double[] noise = random.doubles(writer.size()).toArray();
        DMatrixRMaj rotation = RandomMatrices_DDRM.orthogonal(3, 3, random);
        double scale = Math.pow(10, random.nextInt(-9, 10));
        double offset = random.nextDouble(-100, 100);
        UnaryOperator<double[]> move = p -> Arrays.stream(CommonOps_DDRM.mult(rotation, new DMatrixRMaj(p), null).data)
                .map(x -> scale * (x + offset))
                .toArray();

        assertThat(map(kind, conservative, Meshes.moved(writer, move), Meshes.moved(reader, move), noise))
                .containsExactly(map(kind, conservative, writer, reader, noise), within(1e-4));
    }

    @Property(seed = "2", tries = 100)
    void inAnotherOrder(@ForAll Kind kind, @ForAll boolean conservative, @ForAll long seed) {
        Random random = new Random(seed);
        Shape shape = SHAPES.get(random.nextInt(SHAPES.size()));
        Mesh writer = mesh(shape, kind, random);
        Mesh reader = mesh(shape, kind, random);
        double[] noise = random.doubles(writer.size()).toArray();
        List<Integer> writers = shuffled(writer.size(), random);
        List<Integer> readers = shuffled(reader.size(), random);
        double[] mapped = map(kind, conservative, writer, reader, noise);

        assertThat(map(
                        kind,
                        conservative,
                        reordered(writer, writers),
                        reordered(reader, readers),
                        writers.stream().mapToDouble(i -> noise[i]).toArray()))
                .containsExactly(readers.stream().mapToDouble(j -> mapped[j]).toArray(), within(1e-10));
    }

    private static Mesh mesh(Shape shape, Kind kind, Random random) {
        int n = random.nextInt(4, 14);
        int variant = kind == Kind.NEAREST_PROJECTION ? 0 : random.nextInt(5);
        Surface surface = switch (variant) {
            case 0 -> Surface.triangulated(shape, n, random.nextLong());
            case 1 -> Surface.triangulated(shape, n, random.nextLong()).withoutTriangles();
            case 2 -> Surface.of(shape, nodes(3 * n), nodes(2));
            case 3 -> Surface.of(shape, centres(n), centres(random.nextInt(1, 10)));
            default -> Surface.of(shape, nodes(n), nodes(random.nextInt(2, 12), 1.3));
        };
        return surface.mesh();
    }

    private static List<Integer> shuffled(int size, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, random);
        return order;
    }

    private static Mesh reordered(Mesh mesh, List<Integer> order) {
        return Meshes.of(mesh.name(), mesh.size(), i -> mesh.position(order.get(i)))
                .withTriangles(
                        Arrays.stream(mesh.triangles()).map(order::indexOf).toArray());
    }

    private static double[] map(Kind kind, boolean conservative, Mesh writer, Mesh reader, double[] values) {
        MappingProvider provider = switch (kind) {
            case RBF -> new RbfProvider();
            case NEAREST_NEIGHBOR -> new NearestNeighbor();
            case NEAREST_PROJECTION -> new NearestProjection();
        };
        Mapping mapping = provider.create(TestContext.of(provider));
        return Meshes.mapped(
                conservative ? mapping.conservativeBetween(writer, reader) : mapping.between(writer, reader),
                values,
                reader);
    }
}
