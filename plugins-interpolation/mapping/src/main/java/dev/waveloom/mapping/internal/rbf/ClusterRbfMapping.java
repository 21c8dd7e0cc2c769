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
        if (clusters == null || clusters.source != source || settings.centres() == ClusterGrid.Centres.PRUNED) {
            clusters = new Clusters(source, target);
        }
        return clusters.to(target);
    }

    private static Mesh part(Mesh mesh, int[] vertices) {
        return Mesh.of(mesh.name(), mesh.dimensions(), gather(vertices, mesh.dimensions(), mesh::coordinate));
    }

    private static double[] gather(int[] vertices, int components, Values values) {
        double[] part = new double[vertices.length * components];
        Arrays.setAll(part, i -> values.at(vertices[i / components], i % components));
        return part;
    }

    private interface Values {
        double at(int vertex, int component);
    }

    private record Share(int target, double weight) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Cluster(int[] sources, Mesh mesh, Mapping interpolant) {}

    /** One cluster's term of the sum. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Term(int[] sources, int[] targets, double[] weights, LinearOperator operator) {}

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

        LinearOperator to(Mesh target) {
            Map<Integer, List<Share>> members = new TreeMap<>();
            for (int vertex = 0; vertex < target.size(); vertex++) {
                for (Map.Entry<Integer, Double> share :
                        shares(target.position(vertex)).entrySet()) {
                    members.computeIfAbsent(share.getKey(), any -> new ArrayList<>())
                            .add(new Share(vertex, share.getValue()));
                }
            }
            List<Term> terms = new ArrayList<>();
            members.forEach((centre, shares) -> {
                Cluster cluster = built.computeIfAbsent(centre, this::cluster);
                int[] targets = shares.stream().mapToInt(Share::target).toArray();
                terms.add(new Term(
                        cluster.sources,
                        targets,
                        shares.stream().mapToDouble(Share::weight).toArray(),
                        cluster.interpolant.between(cluster.mesh, part(target, targets))));
            });
            return new Blend(terms);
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

    private record Blend(List<Term> terms) implements LinearOperator {
        @Override
        public void apply(double[] source, double[] target, int components) {
            Arrays.fill(target, 0);
            for (Term term : terms) {
                double[] local = new double[term.targets.length * components];
                term.operator.apply(
                        gather(term.sources, components, (vertex, c) -> source[vertex * components + c]),
                        local,
                        components);
                add(weighted(term, local, components), term.targets, components, target);
            }
        }

        @Override
        public void applyTransposed(double[] target, double[] source, int components) {
            Arrays.fill(source, 0);
            for (Term term : terms) {
                double[] loads = gather(term.targets, components, (vertex, c) -> target[vertex * components + c]);
                double[] local = new double[term.sources.length * components];
                term.operator.applyTransposed(weighted(term, loads, components), local, components);
                add(local, term.sources, components, source);
            }
        }

        private static double[] weighted(Term term, double[] local, int components) {
            Arrays.setAll(local, i -> term.weights[i / components] * local[i]);
            return local;
        }

        private static void add(double[] local, int[] vertices, int components, double[] whole) {
            for (int i = 0; i < local.length; i++) {
                whole[vertices[i / components] * components + i % components] += local[i];
            }
        }
    }
}
