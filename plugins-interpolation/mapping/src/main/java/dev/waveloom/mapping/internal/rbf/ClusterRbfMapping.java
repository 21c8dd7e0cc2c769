package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.mapping.internal.geometry.VertexIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A textbook interpolant in each ball of a {@link ClusterGrid}, blended by Shepard's method with Wendland's C² function.
 * It takes any basis and any polynomial, at a cost that is linear in the number of vertices.
 */
final class ClusterRbfMapping implements Mapping {
    private final Supplier<Mapping> interpolants;
    private final ClusterGrid.Settings settings;
    private final Mapping global;

    /** Kept, since a program that maps just in time asks again and again from one source. */
    private @Nullable Clusters clusters;

    ClusterRbfMapping(Supplier<Mapping> interpolants, ClusterGrid.Settings settings) {
        this.interpolants = interpolants;
        this.settings = settings;
        this.global = interpolants.get();
    }

    @Override
    public boolean interpolates() {
        return global.interpolates();
    }

    @Override
    public LinearOperator between(Mesh source, Mesh target) {
        if (source.size() < 2 * settings.size()) {
            return global.between(source, target);
        }
        if (clusters != null && clusters.source == source && settings.centres() != ClusterGrid.Centres.PRUNED) {
            return clusters.to(target, true);
        }
        clusters = new Clusters(source, target);
        return clusters.to(target, false);
    }

    private static Mesh part(Mesh mesh, int[] vertices) {
        return Mesh.of(
                mesh.name(),
                mesh.dimensions(),
                Arrays.stream(vertices)
                        .mapToObj(mesh::position)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    /** An operator's matrix, row by row, from its product with the smaller of the two identities. */
    private static double[] entries(LinearOperator operator, int rows, int columns) {
        int size = Math.min(rows, columns);
        double[] identity = new double[size * size];
        Arrays.setAll(identity, i -> i % (size + 1) == 0 ? 1 : 0);
        double[] product = new double[rows * columns];
        if (size == columns) {
            operator.apply(identity, product, size);
            return product;
        }
        operator.applyTransposed(identity, product, size);
        double[] transposed = new double[product.length];
        Arrays.setAll(transposed, i -> product[i % columns * rows + i / columns]);
        return transposed;
    }

    private record Share(int target, double weight) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Cluster(int[] sources, Mesh mesh, Mapping interpolant) {}

    private final class Clusters {
        final Mesh source;
        final VertexIndex sources;
        final double radius;
        final Mesh centres;
        final VertexIndex centreIndex;
        final Map<Integer, Cluster> built = new HashMap<>();

        Clusters(Mesh source, Mesh target) {
            this.source = source;
            sources = new VertexIndex(source);
            ClusterGrid grid = new ClusterGrid(source, sources, settings);
            radius = grid.radius();
            centres = grid.centres(target);
            centreIndex = new VertexIndex(centres);
        }

        /** @param keep whether to keep the factorised systems, which are larger than the matrix, for further targets */
        LinearOperator to(Mesh target, boolean keep) {
            Map<Integer, List<Share>> members = new TreeMap<>();
            for (int vertex = 0; vertex < target.size(); vertex++) {
                for (Map.Entry<Integer, Double> share :
                        shares(target.position(vertex)).entrySet()) {
                    members.computeIfAbsent(share.getKey(), any -> new ArrayList<>())
                            .add(new Share(vertex, share.getValue()));
                }
            }
            List<DenseBlock> blocks = new ArrayList<>();
            members.forEach((centre, shares) -> {
                Cluster cluster = keep ? built.computeIfAbsent(centre, this::cluster) : cluster(centre);
                int[] targets = shares.stream().mapToInt(Share::target).toArray();
                LinearOperator local = cluster.interpolant.between(cluster.mesh, part(target, targets));
                DenseBlock block = new DenseBlock(
                        cluster.sources, targets, entries(local, targets.length, cluster.sources.length));
                block.scale(shares.stream().mapToDouble(Share::weight).toArray());
                blocks.add(block);
            });
            return new BlockOperator(blocks);
        }

        /** The weights of the clusters in a point, which sum to 1. One that lies in none goes to the nearest. */
        private Map<Integer, Double> shares(double[] point) {
            Map<Integer, Double> shares = new TreeMap<>();
            for (int centre : centreIndex.within(point, radius)) {
                shares.put(centre, PartitionOfUnity.bump(centreIndex.distance(centre, point) / radius));
            }
            double total = shares.values().stream().mapToDouble(share -> share).sum();
            shares.replaceAll((centre, share) -> share / total);
            return total > 0 ? shares : Map.of(centreIndex.nearest(point), 1.0);
        }

        private Cluster cluster(int centre) {
            int[] vertices = sources.within(centres.position(centre), radius);
            return new Cluster(vertices, part(source, vertices), interpolants.get());
        }
    }
}
