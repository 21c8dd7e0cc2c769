package dev.waveloom.accelerators.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.testkit.FixedPointDriver;
import dev.waveloom.testkit.TestContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A linear problem on a sphere's vertices, in any order: at each sample k, H(x)ₖ = sₖ − a · Σⱼ≤ₖ 2ʲ⁻ᵏ (xⱼ + smear · Lxⱼ), where L is
 * the mean over the vertices within a distance, less the own value. Its source s is new noise in each window.
 */
final class SurfaceProblem {
    static final int WINDOWS = 8;
    static final double TOLERANCE = 1e-6;

    private final int size;
    private final int components;
    private final int samples;
    private final double smear;
    private final Mesh mesh;
    private final double[] gains;
    private final int[] names;
    private final int[][] neighbours;

    /** Where the gain is rough, it has nothing to do with a vertex's place. */
    SurfaceProblem(int size, int components, int samples, boolean isRough, double smear, long order) {
        this.size = size;
        this.components = components;
        this.samples = samples;
        this.smear = smear;
        List<Integer> shuffled =
                new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(shuffled, new Random(order));
        names = shuffled.stream().mapToInt(i -> i).toArray();
        double[] xyz = new double[3 * size];
        gains = new double[size];
        for (int v = 0; v < size; v++) {
            double z = 1 - (2 * names[v] + 1.0) / size;
            double angle = Math.PI * (3 - Math.sqrt(5)) * names[v];
            xyz[3 * v] = Math.sqrt(1 - z * z) * Math.cos(angle);
            xyz[3 * v + 1] = Math.sqrt(1 - z * z) * Math.sin(angle);
            xyz[3 * v + 2] = z;
            gains[v] = 1.35 + 1.15 * (isRough ? noise(names[v]) : z);
        }
        mesh = Mesh.of("sphere", 3, xyz);
        neighbours = new int[size][];
        Arrays.setAll(neighbours, v -> smear == 0 ? new int[0] : near(v));
    }

    Layout layout(int window) {
        double[] fractions = IntStream.rangeClosed(1, samples)
                .mapToDouble(k -> (double) k / samples)
                .toArray();
        return Layout.of(window, 1).withField("u", mesh, new double[size * components], fractions);
    }

    FixedPointDriver.Outcome solve(Accelerator accelerator, int window) {
        FixedPointDriver.Outcome outcome =
                new FixedPointDriver(accelerator, TOLERANCE, 100).solve(layout(window), x -> map(x, window));
        assertThat(outcome.converged()).isTrue();
        return outcome;
    }

    /** The iterations of each window. */
    int[] iterations(AcceleratorProvider provider) {
        try (Accelerator accelerator = provider.create(TestContext.of(provider))) {
            return IntStream.range(0, WINDOWS)
                    .map(window -> solve(accelerator, window).iterations())
                    .toArray();
        }
    }

    private double[] map(double[] x, int window) {
        double[] h = new double[x.length];
        for (int i = 0; i < size * components; i++) {
            int v = i / components;
            double memory = 0;
            for (int k = 0; k < samples; k++) {
                int at = k * size * components + i;
                double laplacian = 0;
                for (int other : neighbours[v]) {
                    laplacian += (x[at + components * (other - v)] - x[at]) / neighbours[v].length;
                }
                memory = memory / 2 + x[at] + smear * laplacian;
                h[at] = noise((((long) names[v] * components + i % components) * samples + k) * 100 + window)
                        - gains[v] * memory;
            }
        }
        return h;
    }

    private int[] near(int v) {
        return IntStream.range(0, size)
                .filter(other -> other != v && squaredDistance(v, other) < 24.0 / size)
                .toArray();
    }

    private double squaredDistance(int a, int b) {
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            square += Math.pow(mesh.coordinate(a, axis) - mesh.coordinate(b, axis), 2);
        }
        return square;
    }

    private static double noise(long seed) {
        return new SplittableRandom(seed).nextDouble(-1, 1);
    }
}
