package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.search.internal.PointCloud;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Builds the blocks of one RBF mapping's matrix, and notes the sources that its interpolants had to leave out. */
final class BlockAssembler {
    /** The support that a named Wendland function gets, in vertex spacings: wide, yet clear of round-off. */
    private static final double DEFAULT_SUPPORT = 100;

    /** The same for the functions that a patch tries. A wider one is more accurate, and a failure costs only time. */
    private static final double TRIAL_SUPPORT = 300;

    /** What a patch tries under {@code auto}, smoothest first, before it settles for the thin-plate spline. */
    private static final List<Basis> TRIAL_BASES = List.of(Basis.WENDLAND_C6, Basis.WENDLAND_C4, Basis.WENDLAND_C2);

    /** The most by which a tried function may magnify errors. Even meshes give about 3. */
    private static final double MAX_AMPLIFICATION = 20;

    /** Targets solved for at a time in a global mapping, so that their rows stay in the cache. */
    private static final int CHUNK = 256;

    private final SourceVertices sources;
    private final PointCloud targets;
    private final Basis basis;
    private final Optional<Double> supportRadius;
    private final BitSet unresolved = new BitSet();
    private boolean hasFlatPatch;

    BlockAssembler(SourceVertices sources, PointCloud targets, Basis basis, Optional<Double> supportRadius) {
        this.sources = sources;
        this.targets = targets;
        this.basis = basis;
        this.supportRadius = supportRadius;
    }

    /** One interpolant through all sources. */
    List<DenseBlock> global() {
        int[] all = sources.cloud().vertices();
        LocalFrame frame = new LocalFrame(sources.cloud(), all, targets, targets.vertices(), LocalFrame.Flatness.MESH);
        RbfInterpolant interpolant = fallbackInterpolant(frame, all);
        List<DenseBlock> blocks = new ArrayList<>();
        for (int from = 0; from < targets.size(); from += CHUNK) {
            int[] chunk = IntStream.range(from, Math.min(from + CHUNK, targets.size()))
                    .toArray();
            blocks.add(DenseBlock.of(interpolant, targets, chunk));
        }
        return blocks;
    }

    /** An interpolant for each patch, times the patch's shares. */
    List<DenseBlock> partitionOfUnity(int patchSize) {
        return PartitionOfUnity.of(sources, targets, patchSize).stream()
                .map(this::fit)
                .toList();
    }

    BitSet unresolved() {
        return unresolved;
    }

    /** Whether a patch is blind to a slope in some direction. */
    boolean hasFlatPatch() {
        return hasFlatPatch;
    }

    private DenseBlock fit(PartitionOfUnity.Patch patch) {
        LocalFrame frame =
                new LocalFrame(sources.cloud(), patch.sources(), targets, patch.targets(), LocalFrame.Flatness.PATCH);
        hasFlatPatch |= frame.anchorCount() <= targets.mesh().dimensions();
        if (basis == Basis.AUTO) {
            double support = TRIAL_SUPPORT * sources.meanSpacing(patch.sources());
            for (Basis smooth : TRIAL_BASES) {
                RbfInterpolant interpolant = interpolant(frame, patch.sources(), smooth, support);
                if (interpolant.unresolved().length == 0) {
                    DenseBlock block = block(interpolant, patch);
                    if (block.maxAmplification() <= MAX_AMPLIFICATION) {
                        return block;
                    }
                }
            }
        }
        return block(fallbackInterpolant(frame, patch.sources()), patch);
    }

    private DenseBlock block(RbfInterpolant interpolant, PartitionOfUnity.Patch patch) {
        DenseBlock block = DenseBlock.of(interpolant, targets, patch.targets());
        block.scale(patch.shares());
        return block;
    }

    /** The interpolant that stands whatever its faults: of the basis that the case named, or the thin-plate spline. */
    private RbfInterpolant fallbackInterpolant(LocalFrame frame, int[] vertices) {
        double support = supportRadius
                .map(radius -> radius * sources.cloud().scale())
                .orElseGet(() -> DEFAULT_SUPPORT * sources.meanSpacing(vertices));
        RbfInterpolant interpolant = interpolant(frame, vertices, basis, support);
        Arrays.stream(interpolant.unresolved()).forEach(unresolved::set);
        return interpolant;
    }

    private RbfInterpolant interpolant(LocalFrame frame, int[] vertices, Basis function, double support) {
        return new RbfInterpolant(frame, function.kernel(support / frame.length()), sources.cloud(), vertices);
    }
}
