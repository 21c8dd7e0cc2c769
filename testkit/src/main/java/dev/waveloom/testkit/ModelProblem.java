package dev.waveloom.testkit;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.acceleration.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A fixed-point problem with a known solution u(t): H(x) = u + S A φ(S⁻¹(x − u)), where S holds the fields' scales and φ
 * acts on each value. A is symmetric and couples all values. Its eigenvalues lie in [−gain, 0), as under added mass.
 */
final class ModelProblem {
    private record Field(String name, Mesh mesh, double scale, double[] phases) {
        double[] at(double time) {
            return Arrays.stream(phases)
                    .map(phase -> scale * (2 + Math.sin(3 * (time + phase))))
                    .toArray();
        }
    }

    static final double WINDOW = 0.1;

    private final Random random;
    private final long matrixSeed;
    private final double gain;
    private final List<Field> fields = new ArrayList<>();
    private DoubleUnaryOperator phi = error -> error;

    ModelProblem(Random random, double gain) {
        this.random = random;
        this.matrixSeed = random.nextLong();
        this.gain = gain;
    }

    /** Adds a field. One of scale 0 is zero throughout, and so is its residual. */
    ModelProblem field(String name, int size, double scale) {
        fields.add(new Field(name, line(size, 1), scale, Vectors.random(random, size)));
        return this;
    }

    /** Adds a field with a component for each dimension. */
    ModelProblem vectorField(String name, int vertices, int dimensions) {
        fields.add(new Field(name, line(vertices, dimensions), 1, Vectors.random(random, vertices * dimensions)));
        return this;
    }

    /** Evenly spaced vertices on a diagonal. */
    static Mesh line(int vertices, int dimensions) {
        double[] coordinates = IntStream.range(0, vertices * dimensions)
                .mapToDouble(i -> Math.floorDiv(i, dimensions))
                .toArray();
        return Mesh.of("line", dimensions, coordinates);
    }

    /** Makes the slope of φ vary between 0.6 and 1. */
    ModelProblem nonlinear() {
        phi = error -> 0.6 * error + 0.1 * Math.tanh(4 * error);
        return this;
    }

    String[] names() {
        return fields.stream().map(Field::name).toArray(String[]::new);
    }

    /** The window of an index, with the same sample times for all fields. */
    Layout window(int index, double... fractions) {
        return layout(index * WINDOW, WINDOW, fractions);
    }

    Layout layout(double start, double size, double... fractions) {
        Layout layout = Layout.of(start, size);
        for (Field field : fields) {
            layout = layout.withField(field.name, field.mesh, field.at(start), fractions);
        }
        return layout;
    }

    double[] solution(Layout layout) {
        double[] u = new double[layout.size()];
        for (int f = 0; f < fields.size(); f++) {
            for (Layout.Block block : layout.fields().get(f).blocks()) {
                double[] sample = fields.get(f).at(layout.start() + block.fraction() * layout.windowSize());
                System.arraycopy(sample, 0, u, block.offset(), block.size());
            }
        }
        return u;
    }

    /** The diagonal of S. */
    private double[] scales(Layout layout) {
        double[] scales = new double[layout.size()];
        for (int f = 0; f < fields.size(); f++) {
            Layout.Field field = layout.fields().get(f);
            Arrays.fill(scales, field.offset(), field.offset() + field.size(), fields.get(f).scale);
        }
        return scales;
    }

    /** H, with A = Q Λ Q for a reflection Q that leaves the zero fields out. */
    UnaryOperator<double[]> map(Layout layout) {
        int n = layout.size();
        double[] u = solution(layout);
        double[] scales = scales(layout);
        double[] normal = Vectors.random(new Random(matrixSeed), n);
        Arrays.setAll(normal, i -> scales[i] == 0 ? 0 : normal[i]);
        return x -> {
            double[] y = new double[n];
            Arrays.setAll(y, i -> scales[i] == 0 ? 0 : phi.applyAsDouble((x[i] - u[i]) / scales[i]));
            reflect(y, normal);
            Arrays.setAll(y, i -> -gain * (i + 1) / n * y[i]);
            reflect(y, normal);
            Arrays.setAll(y, i -> u[i] + scales[i] * y[i]);
            return y;
        };
    }

    private static void reflect(double[] y, double[] normal) {
        double share = 2 * Vectors.dot(y, normal) / Vectors.dot(normal, normal);
        Arrays.setAll(y, i -> y[i] - share * normal[i]);
    }
}
