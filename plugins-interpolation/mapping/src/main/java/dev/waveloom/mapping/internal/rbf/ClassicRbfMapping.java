package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.search.internal.PointCloud;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses between the global and the patchwise RBF, and tells the user where the meshes do not suit it. */
final class ClassicRbfMapping implements Mapping {
    enum Method {
        AUTO,
        GLOBAL,
        PARTITION_OF_UNITY,
        /** See {@link ClusterRbfMapping}. */
        CLUSTERS
    }

    /** Up to so many sources and matrix entries, a global RBF is set up in a few seconds at most. */
    private static final int MAX_GLOBAL_SOURCES = 2000;

    private static final double MAX_GLOBAL_ENTRIES = 5e6;

    /** Floating-point operations that take minutes. */
    private static final double SLOW_OPERATION_COUNT = 1e12;

    /** The growth of errors that the user should hear of. */
    private static final double WARNING_AMPLIFICATION = 100;

    private final Context context;
    private final Basis basis;
    private final Optional<Double> supportRadius;
    private final Method method;
    private final int patchSize;

    ClassicRbfMapping(Context context, Basis basis, Optional<Double> supportRadius, Method method, int patchSize) {
        this.context = context;
        this.basis = basis;
        this.supportRadius = supportRadius;
        this.method = method;
        this.patchSize = patchSize;
    }

    @Override
    public LinearOperator between(Mesh source, Mesh target) {
        boolean global = isGlobal(source.size(), target.size());
        if (global) {
            checkCost(source, target);
        }
        SourceVertices sources = new SourceVertices(PointCloud.of(source, target));
        PointCloud targets = PointCloud.of(target, source);
        supportRadius.ifPresent(radius -> checkSupport(sources, radius));
        context.label("method", global ? "global" : "partition-of-unity");

        BlockAssembler assembly = new BlockAssembler(sources, targets, basis, supportRadius);
        BlockOperator blocks = new BlockOperator(global ? assembly.global() : assembly.partitionOfUnity(patchSize));
        LinearOperator operator = blocks;
        double[] amplifications = blocks.amplifications(target.size());
        if (assembly.hasFlatPatch()) {
            LinearCorrection correction = new LinearCorrection(blocks, sources.cloud(), targets);
            if (correction.isNeeded()) {
                correction.addAmplifications(amplifications);
                operator = correction;
            }
        }
        checkResolved(sources, assembly.unresolved());
        checkAmplification(source, targets, amplifications);
        return operator;
    }

    private boolean isGlobal(int sources, int targets) {
        return switch (method) {
            case GLOBAL -> true;
            case PARTITION_OF_UNITY, CLUSTERS -> false;
            case AUTO ->
                sources <= patchSize
                        || (sources <= MAX_GLOBAL_SOURCES && (double) sources * targets <= MAX_GLOBAL_ENTRIES);
        };
    }

    private void checkCost(Mesh source, Mesh target) {
        double n = source.size();
        double m = target.size();
        String what = "a global RBF from the " + source.size() + " vertices of " + source + " to the " + target.size()
                + " of " + target;
        String remedy = ". Use method = \"partition-of-unity\", whose cost is linear in the number of vertices";
        double needed = Double.BYTES * n * (n + m);
        // Half, since the solvers and the accelerator need room too, and the collector cannot fill all of the heap.
        double available = Runtime.getRuntime().maxMemory() / 2.0;
        if (needed > available) {
            throw new SetupException(
                    RbfProvider.METHOD,
                    what + " needs " + format(needed / 1e9) + " GB of memory, and " + format(available / 1e9)
                            + " GB are available" + remedy);
        }
        if (n * n * (n / 3 + 2 * m) > SLOW_OPERATION_COUNT) {
            context.warn(what + " takes minutes or more to set up" + remedy);
        }
    }

    private void checkSupport(SourceVertices sources, double radius) {
        PointCloud cloud = sources.cloud();
        int mostIsolated = largest(
                IntStream.range(0, cloud.size()).mapToDouble(sources::spacing).toArray());
        double spacing = sources.spacing(mostIsolated) / cloud.scale();
        if (cloud.size() > 1 && radius < 2 * spacing) {
            context.warn(
                    "support-radius = " + radius + " is too small to interpolate near " + cloud.describe(mostIsolated)
                            + ", whose nearest neighbour is " + format(spacing)
                            + " away. Make it many times that, or leave it out");
        }
    }

    private void checkResolved(SourceVertices sources, BitSet unresolved) {
        if (!unresolved.isEmpty()) {
            PointCloud cloud = sources.cloud();
            int first = unresolved.nextSetBit(0);
            int count = unresolved.cardinality();
            context.warn("the RBF is ill-conditioned: it cannot tell " + cloud.describe(first) + " from vertex "
                    + sources.neighbor(first) + ", " + format(sources.spacing(first) / cloud.scale())
                    + " away, and ignores its value" + (count > 1 ? " and those of " + (count - 1) + " more" : "")
                    + ". "
                    + remedy("Merge vertices that nearly coincide"));
        }
    }

    private void checkAmplification(Mesh source, PointCloud targets, double[] amplifications) {
        int worst = largest(amplifications);
        if (!(amplifications[worst] <= WARNING_AMPLIFICATION)) {
            context.warn("the RBF is ill-conditioned: it magnifies errors on " + source + " up to "
                    + format(amplifications[worst])
                    + " times at " + targets.describe(worst) + ". "
                    + remedy("Check that the meshes lie on each other there, and that no vertices nearly coincide"));
        }
    }

    private String remedy(String forTheMeshes) {
        String forTheBasis = basis.hasSupport()
                ? ", or use a smaller support-radius or basis = \"auto\""
                : ", or remove the options of rbf";
        return forTheMeshes + forTheBasis;
    }

    private static int largest(double[] values) {
        int largest = 0;
        for (int i = 1; i < values.length; i++) {
            largest = Double.compare(values[i], values[largest]) > 0 ? i : largest;
        }
        return largest;
    }

    private static String format(double value) {
        return String.format(Locale.ROOT, value >= 100 && value < 1e6 ? "%.0f" : "%.3g", value);
    }
}
