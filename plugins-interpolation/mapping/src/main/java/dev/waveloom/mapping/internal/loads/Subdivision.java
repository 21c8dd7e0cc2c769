package dev.waveloom.mapping.internal.loads;

import dev.waveloom.mapping.internal.geometry.Connectivity;
import dev.waveloom.mapping.internal.geometry.Ties;
import dev.waveloom.search.internal.Vector;
import java.util.stream.DoubleStream;

/** Divides a line finely enough for quadrature against the reader's hat functions. */
final class Subdivision {
    private static final double POINTS_PER_CELL = 2;

    /** A line that crosses no more of the reader's cells than this stays whole. */
    private static final double MAX_WHOLE = 1.1001;

    /** An edge of the reader counts if its angle to the line has at least this cosine. */
    private static final double MIN_COSINE = 0.3001;

    /** A piece is halved if it crosses more cells than this, and they differ in size by over a factor of two. */
    private static final double MAX_UNEVEN_CELLS = 4.001;

    private static final double MIN_PIECE = 1e-6;

    /** Edges of the two meshes are the same if they differ by less than this part, as rounded coordinates do. */
    private static final double MATCHING = 1e-3;

    private final Connectivity reader;
    private final Vector start;
    private final Vector way;
    private final DoubleStream.Builder breaks = DoubleStream.builder();

    private Subdivision(Connectivity reader, Vector start, Vector way) {
        this.reader = reader;
        this.start = start;
        this.way = way;
    }

    /** Rising break points from 0 to 1, for the line from start to start + way. */
    static double[] of(Connectivity reader, Vector start, Vector way) {
        Subdivision line = new Subdivision(reader, start, way);
        double atStart = line.cellsAt(0);
        double halfway = line.cellsAt(0.5);
        if (Math.max(atStart, halfway) <= MAX_WHOLE || line.isEdgeOfReader()) {
            return new double[] {0, 1};
        }
        line.divide(0, 1, atStart, halfway, line.cellsAt(1));
        return line.breaks.add(1).build().toArray();
    }

    private void divide(double from, double to, double atFrom, double halfway, double atTo) {
        double length = to - from;
        double max = Math.max(halfway, Math.max(atFrom, atTo));
        double min = Math.min(halfway, Math.min(atFrom, atTo));
        if (max * length > MAX_UNEVEN_CELLS && max > 2.001 * min && length > MIN_PIECE) {
            divide(from, from + length / 2, atFrom, cellsAt(from + length / 4), halfway);
            divide(from + length / 2, to, halfway, cellsAt(to - length / 4), atTo);
            return;
        }
        double cells = Math.min(max * length, reader.vertices().cloud().size());
        int parts = Math.max(1, (int) Math.ceil(POINTS_PER_CELL * cells * (1 - Ties.TOLERANCE)));
        for (int i = 0; i < parts; i++) {
            breaks.add(from + length * i / parts);
        }
    }

    /** How many of the reader's cells the whole line would cross, were they all as at this place on it. */
    private double cellsAt(double place) {
        double cells = 0;
        for (int vertex : reader.vertices().nearest(start.plus(way.times(place)))) {
            Vector[] edges = reader.edges(vertex);
            for (Vector edge : edges) {
                double along = Math.abs(way.dot(edge.unit()));
                if (along > MIN_COSINE * way.length()) {
                    cells = Math.max(cells, along / hatWidth(edge, edges));
                }
            }
        }
        return cells;
    }

    /** The mean length of an edge and the one opposite, so that one very short edge does not count as a fine mesh. */
    private static double hatWidth(Vector edge, Vector[] edges) {
        Vector direction = edge.unit();
        double behind = 0;
        for (Vector other : edges) {
            if (other.dot(direction) < -0.8001 * other.length()) {
                behind = Math.max(behind, -other.dot(direction));
            }
        }
        return behind == 0 ? edge.length() : (edge.length() + behind) / 2;
    }

    /** Where the meshes match, a load stays on its vertex. */
    private boolean isEdgeOfReader() {
        for (int vertex : reader.vertices().nearest(start)) {
            for (Vector edge : reader.edges(vertex)) {
                if (edge.distance(way) <= MATCHING * way.length()) {
                    return true;
                }
            }
        }
        return false;
    }
}
