package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.input.internal.text.Words;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells whether a mapping's target lies on its source. */
final class MeshOverlap {
    /** A gap below this part of the source's size is none. */
    private static final double NEGLIGIBLE = 0.01;

    /** A gap counts if it is wider than the cells of both meshes, or than this part of the source's size. */
    private static final double WIDE = 0.03;

    /** The part of a cell by which a coarse mesh may cut the corners of a curved shape. */
    private static final double FACETING = 0.3;

    /** The part of two cells by which a mesh may reach past the other's boundary, as nodes do past cell centres. */
    private static final double OVERHANG = 0.75;

    /** Vertices are scattered if the spacing of so many around a point varies by more than this factor. */
    private static final int NEIGHBORHOOD = 16;

    private static final double SCATTERED = 2.2;

    /** A mesh smaller than this part of the other suggests metres against millimetres or centimetres. */
    private static final double TINY = 0.02;

    /** The targets whose gap is measured, each by a few passes over the source. */
    private static final int SAMPLES = 48;

    private final MeshPair meshes;
    private final PointSet source;
    private final PointSet target;
    private final double size;

    MeshOverlap(MeshPair meshes) {
        this.meshes = meshes;
        this.source = meshes.source();
        this.target = meshes.target();
        this.size = meshes.extent(source);
    }

    /**
     * What is amiss, if anything.
     *
     * @param suspect a target vertex to measure in any case
     */
    Optional<String> fault(String sourceName, String targetName, int suspect) {
        if (size == 0) {
            return Optional.empty();
        }
        String across = sourceName + ", which is " + Words.brief(size * source.unit()) + " across";
        int outermost = BoundingBox.of(source.mesh()).furthest(target.mesh());
        int count = Math.min(SAMPLES, target.size());
        // By the golden ratio, since even steps would stay in one row of a grid.
        IntStream spread = IntStream.range(0, count)
                .map(i -> count == target.size() ? i : (int) (target.size() * (0.6180339887498949 * i % 1)));
        int worst = -1;
        double widest = 0;
        for (int vertex :
                IntStream.concat(IntStream.of(outermost, suspect), spread).toArray()) {
            double gap = gap(vertex, 1.001 * widest);
            worst = gap > 0 ? vertex : worst;
            widest = Math.max(widest, gap);
        }
        double targetSize = meshes.extent(target);
        if (targetSize > 0 && (targetSize < TINY * size || size < TINY * targetSize)) {
            return Optional.of("the meshes differ in scale: " + targetName + " is "
                    + Words.brief(targetSize * source.unit()) + " across, unlike " + across);
        }
        return worst < 0
                ? Optional.empty()
                : Optional.of("the meshes are too far apart: there is a gap of " + Words.brief(widest * source.unit())
                        + " between " + MeshConnection.place(target.mesh(), worst) + " in " + targetName + " and "
                        + across);
    }

    /** A target's distance from the source's cells; 0 if it is not above a floor, or if the meshes' shapes explain it. */
    private double gap(int vertex, double floor) {
        Point point = target.point(vertex);
        double tolerance = Math.max(floor, NEGLIGIBLE * size);
        Point foot = source.project(point, tolerance);
        double gap = foot.distance(point);
        if (gap <= tolerance) {
            return 0;
        }
        double cell = Math.max(source.spacing(foot), Math.min(target.spacing(point), size / 2));
        double allowed = Math.max(FACETING * cell, Math.min(cell, WIDE * size));
        boolean harmless = gap <= allowed
                || isExplained(point, foot, Math.min(gap / 2, allowed + NEGLIGIBLE * size))
                || gap <= Math.min(holeSize(foot), size / 2);
        return harmless ? 0 : gap;
    }

    /** How wide the holes and the ragged boundary may be where the vertices are scattered; 0 where they are even. */
    private double holeSize(Point near) {
        List<Point> around = source.around(near, NEIGHBORHOOD);
        DoubleSummaryStatistics spacings =
                around.stream().mapToDouble(source::spacing).summaryStatistics();
        return spacings.getMax() > SCATTERED * spacings.getMin()
                ? around.get(around.size() - 1).distance(near)
                : 0;
    }

    private boolean isExplained(Point point, Point foot, double tolerance) {
        Point way = point.minus(foot);
        double behind = source.reach(foot, way.times(-1), 2);
        if (behind > 0) {
            return way.length() <= OVERHANG * behind;
        }
        // The source has no extent this way. The target may be its extrusion, or the skin around a beam or a shell.
        return liesOn(target, foot, tolerance)
                || liesOn(target, foot.minus(way), tolerance)
                || liesOn(source, point.plus(way), tolerance);
    }

    private static boolean liesOn(PointSet mesh, Point point, double tolerance) {
        return mesh.project(point, tolerance).distance(point) <= tolerance;
    }
}
