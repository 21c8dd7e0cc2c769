package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The two meshes of a mapping. The source is the one that is interpolated on: the writer's if the mapping is consistent,
 * the reader's if conservative.
 *
 * @param axes the directions that both span. They leave out the depth of a quasi-2D pair, of which one mesh is flat.
 */
record MeshPair(PointSet source, PointSet target, List<Point> axes) {
    /** A mesh is flat in a direction if it is thinner than this part of its length. */
    private static final double FLAT = 1e-4;

    static MeshPair of(Mesh sourceMesh, Mesh targetMesh) {
        PointSet source = new PointSet(sourceMesh, targetMesh);
        PointSet target = new PointSet(targetMesh, sourceMesh);
        List<Point> ofSource = span(source);
        List<Point> ofTarget = span(target);
        return new MeshPair(
                source, target, ofTarget.isEmpty() || ofSource.size() <= ofTarget.size() ? ofSource : ofTarget);
    }

    /** A mesh's largest extent along the axes. */
    double extent(PointSet mesh) {
        double extent = 0;
        for (Point axis : axes) {
            DoubleSummaryStatistics range = Arrays.stream(mesh.along(axis)).summaryStatistics();
            extent = Math.max(extent, range.getMax() - range.getMin());
        }
        return extent;
    }

    /** Orthonormal axes, each towards the vertex that is farthest from the span of those before it. */
    private static List<Point> span(PointSet mesh) {
        List<Point> axes = new ArrayList<>();
        Point origin = mesh.point(0).plus(farthest(mesh, mesh.point(0), axes));
        Point way = farthest(mesh, origin, axes);
        double flat = Math.max(FLAT * way.length(), 1e-14);
        while (axes.size() < 3 && way.length() > flat) {
            axes.add(way.times(1 / way.length()));
            way = farthest(mesh, origin, axes);
        }
        return axes;
    }

    private static Point farthest(PointSet mesh, Point origin, List<Point> axes) {
        Point farthest = Point.ORIGIN;
        for (int vertex = 0; vertex < mesh.size(); vertex++) {
            Point way = mesh.point(vertex).minus(origin);
            for (int k = 0; k < axes.size(); k++) {
                way = way.minus(axes.get(k).times(way.dot(axes.get(k))));
            }
            farthest = way.dot(way) > farthest.dot(farthest) ? way : farthest;
        }
        return farthest;
    }
}
