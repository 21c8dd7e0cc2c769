package dev.waveloom.core.internal.assembly.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Tries a mapping on known fields, by about a dozen products with its matrix.
 *
 * <p>A conservative mapping is tried through its transpose. Its error at a vertex of the writer is thus that of the work
 * which a unit load there does on a known displacement.
 */
final class MappingTrial {
    /** The largest value of some figure, and the vertex that has it. */
    record Peak(double value, int vertex) {
        static Peak of(double[] values) {
            int vertex = 0;
            for (int i = 1; i < values.length; i++) {
                vertex = values[i] > values[vertex] ? i : vertex;
            }
            return new Peak(values[vertex], vertex);
        }
    }

    /** The random fields that look for rows with large weights. */
    private static final int NOISES = 3;

    private final OperatorProbe probe;
    private final MeshPair meshes;

    MappingTrial(OperatorProbe probe) {
        this.probe = probe;
        this.meshes = probe.meshes();
    }

    /** The error for the constant 1, which for loads is that of their sum. */
    Optional<Peak> constantError() {
        return probe.interpolate(List.of(ones(meshes.source())))
                .map(mapped -> Peak.of(Arrays.stream(mapped.get(0))
                        .map(value -> Math.abs(value - 1))
                        .toArray()));
    }

    /** At each target, the largest error for cos πs and ½ sin πs along each axis. Across the source, s spans 1. */
    Optional<double[]> errors() {
        double[] errors = new double[meshes.target().size()];
        double length = meshes.extent(meshes.source());
        for (Point axis : length > 0 ? meshes.axes() : List.<Point>of()) {
            double[] onSource = meshes.source().along(axis);
            DoubleSummaryStatistics range = Arrays.stream(onSource).summaryStatistics();
            double middle = (range.getMin() + range.getMax()) / 2;
            Optional<List<double[]>> mapped = probe.interpolate(waves(onSource, middle, length));
            if (mapped.isEmpty()) {
                return Optional.empty();
            }
            List<double[]> exact = waves(meshes.target().along(axis), middle, length);
            for (int k = 0; k < exact.size(); k++) {
                raise(errors, mapped.get().get(k), exact.get(k));
            }
        }
        return Optional.of(errors);
    }

    /**
     * The error at a target that the meshes account for: its distance from the source's vertices, as under
     * nearest-neighbor, and for a load the width of the cells that it may be spread over.
     */
    double errorByMeshes(int vertex) {
        Point point = meshes.target().point(vertex);
        Point way = point.minus(meshes.source().nearest(point));
        double square = 0;
        double cell = 0;
        for (Point axis : meshes.axes()) {
            square += Math.pow(way.dot(axis), 2);
            if (!probe.consistent()) {
                cell = Math.max(
                        cell,
                        Math.max(
                                meshes.target().reach(point, axis, 1),
                                meshes.target().reach(point, axis.times(-1), 1)));
            }
        }
        // The fields' slope is at most π, and the centre of half a hat lies a third of a cell from its vertex.
        return Math.PI * (Math.sqrt(square) + cell / 3) / meshes.extent(meshes.source());
    }

    /**
     * The largest Σⱼ |wⱼ| of a row: the factor by which noise can grow. As in Hager's estimate of a norm, the rows that
     * answer most to random signs are taken out by the transpose, so it is a lower bound.
     */
    Optional<Peak> amplification(int suspect) {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> noises = new ArrayList<>();
        for (int k = 0; k < NOISES; k++) {
            double[] noise = new double[meshes.source().size()];
            Arrays.setAll(noise, vertex -> random.nextBoolean() ? 1 : -1);
            noises.add(noise);
        }
        List<Peak> peaks = new ArrayList<>();
        for (double[] answer : probe.interpolate(noises).orElse(List.of())) {
            peaks.add(Peak.of(Arrays.stream(answer).map(Math::abs).toArray()));
        }
        int[] rows = IntStream.concat(peaks.stream().mapToInt(Peak::vertex), IntStream.of(suspect))
                .distinct()
                .toArray();
        List<double[]> weights = probe.distribute(
                        Arrays.stream(rows).mapToObj(this::unitLoad).toList())
                .orElse(List.of());
        for (int k = 0; k < weights.size(); k++) {
            peaks.add(new Peak(Arrays.stream(weights.get(k)).map(Math::abs).sum(), rows[k]));
        }
        return peaks.stream().max(Comparator.comparingDouble(Peak::value));
    }

    /** For equal loads on the target, the largest load of the opposite sign on the source, over the mean load there. */
    Optional<Peak> undershoot() {
        double mean = (double) meshes.target().size() / meshes.source().size();
        return probe.distribute(List.of(ones(meshes.target())))
                .map(loads -> Peak.of(Arrays.stream(loads.get(0))
                        .map(load -> Math.max(0, -load / mean))
                        .toArray()));
    }

    private static List<double[]> waves(double[] coordinates, double middle, double length) {
        double[] even = new double[coordinates.length];
        double[] odd = new double[coordinates.length];
        for (int i = 0; i < even.length; i++) {
            double angle = Math.PI * (coordinates[i] - middle) / length;
            even[i] = Math.cos(angle);
            odd[i] = Math.sin(angle) / 2;
        }
        return List.of(even, odd);
    }

    private static void raise(double[] errors, double[] mapped, double[] exact) {
        for (int i = 0; i < errors.length; i++) {
            errors[i] = Math.max(errors[i], Math.abs(mapped[i] - exact[i]));
        }
    }

    private double[] unitLoad(int vertex) {
        double[] load = new double[meshes.target().size()];
        load[vertex] = 1;
        return load;
    }

    private static double[] ones(PointSet mesh) {
        double[] ones = new double[mesh.size()];
        Arrays.fill(ones, 1);
        return ones;
    }
}
