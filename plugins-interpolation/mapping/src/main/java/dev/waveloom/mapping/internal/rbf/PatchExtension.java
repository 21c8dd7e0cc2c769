package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gives a patch sources on both sides of its targets. Where cells are long and thin, a point's nearest vertices all lie
 * in one row, which says nothing of how a field changes towards the next row.
 */
final class PatchExtension {
    /** How far a target may stand off a patch's line or plane, as a part of the patch's length. */
    private static final double TOLERANCE = 0.01;

    /** How many times farther than the target to look for the next row. */
    private static final int MAX_SEARCH_FACTOR = 64;

    private PatchExtension() {}

    /** A patch's sources, and those of the next rows for as long as a target stands off them and has a row beyond it. */
    static int[] widen(SourceVertices sources, int[] patch, PointCloud targetCloud, int[] targets) {
        int[] widened = patch;
        while (true) {
            LocalFrame frame =
                    new LocalFrame(sources.cloud(), widened, targetCloud, targets, LocalFrame.Flatness.PATCH);
            Vector farthest = targetCloud.point(targets[0]);
            for (int target : targets) {
                Vector point = targetCloud.point(target);
                if (frame.normalOffset(point).squaredLength()
                        > frame.normalOffset(farthest).squaredLength()) {
                    farthest = point;
                }
            }
            Vector normalOffset = frame.normalOffset(farthest);
            if (normalOffset.length() <= TOLERANCE * frame.length()) {
                return widened;
            }
            int[] more = IntStream.concat(
                            Arrays.stream(widened),
                            Arrays.stream(rowBeyond(sources, frame, farthest, patch.length / 2)))
                    .distinct()
                    .toArray();
            if (more.length == widened.length) {
                return widened;
            }
            widened = more;
        }
    }

    /** So many sources on a target's far side, or none if there is only a gap between the meshes. */
    private static int[] rowBeyond(SourceVertices sources, LocalFrame frame, Vector target, int count) {
        Vector normalOffset = frame.normalOffset(target);
        for (int factor = 1; factor <= MAX_SEARCH_FACTOR; factor *= 2) {
            int nearest = sources.nearest(target.plus(normalOffset.times(factor - 1)), 1)
                    .vertices()[0];
            Vector found = sources.cloud().point(nearest);
            if (frame.normalOffset(found).dot(normalOffset) > normalOffset.squaredLength() / 2) {
                return sources.nearest(found, count).vertices();
            }
        }
        return new int[0];
    }
}
