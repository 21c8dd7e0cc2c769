package dev.waveloom.report.internal;

import java.util.Arrays;

/**
 * A field at one time, with the mesh that it had then.
 *
 * @param points three coordinates for each vertex
 * @param corners of a cell: 3 for triangles, 2 for edges, and 1 where the mesh has neither
 * @param values so many components for each vertex
 */
@SuppressWarnings("ArrayRecordComponent")
record FieldFrame(double time, double[] points, int corners, int[] cells, int components, double[] values) {
    FieldFrame {
        int vertices = points.length / 3;
        if (vertices == 0
                || values.length != vertices * components
                || cells.length % corners != 0
                || Arrays.stream(cells).anyMatch(vertex -> vertex < 0 || vertex >= vertices)
                || !Arrays.stream(points).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("its vertices, cells and values do not fit together");
        }
    }

    int vertices() {
        return points.length / 3;
    }

    boolean hasMeshOf(FieldFrame other) {
        return Arrays.equals(points, other.points) && Arrays.equals(cells, other.cells);
    }

    /** Whether it has only the first few of another's vertices, as the rows of a time that are still being written do. */
    boolean isStartOf(FieldFrame other) {
        return cells.length == 0
                && points.length < other.points.length
                && Arrays.equals(points, 0, points.length, other.points, 0, points.length);
    }

    /** The value of a scalar, or the length of a vector. */
    double size(int vertex) {
        if (components == 1) {
            return values[vertex];
        }
        double length = 0;
        for (int c = 0; c < components; c++) {
            length = Math.hypot(length, values[vertex * components + c]);
        }
        return length;
    }
}
