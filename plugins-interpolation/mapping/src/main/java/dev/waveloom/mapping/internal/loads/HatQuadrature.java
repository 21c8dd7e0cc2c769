package dev.waveloom.mapping.internal.loads;

import dev.waveloom.mapping.internal.geometry.Connectivity;
import dev.waveloom.mapping.internal.local.LocalInterpolation;
import dev.waveloom.search.internal.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/**
 * Spreads the load of a writer's vertex over its hat function, as points with shares. Only the edges along which the
 * reader is finer are divided, so a load stays a point where the reader is as coarse or coarser.
 */
final class HatQuadrature {
    /** An edge ends on the mesh's boundary unless another leaves its vertex at an angle with a cosine below this. */
    private static final double OPPOSITE = -0.4001;

    /** Cell centres end half a cell short of a boundary. Loads go on to the reader's, if that is within so many cells. */
    private static final double MAX_OVERHANG = 0.7;

    /** Edges whose angle has a larger cosine, either way, span no sector. */
    private static final double PARALLEL = 0.9001;

    /** A line cuts across a fold if its middle is farther from the reader than its ends, by this part of its length. */
    private static final double FOLD = 0.2201;

    private final Connectivity writer;
    private final Connectivity reader;
    private final LocalInterpolation readerHats;

    HatQuadrature(Connectivity writer, Connectivity reader, LocalInterpolation readerHats) {
        this.writer = writer;
        this.reader = reader;
        this.readerHats = readerHats;
    }

    /** Hands over points with their shares of a vertex's load, which sum to 1. */
    void spread(int vertex, ObjDoubleConsumer<Vector> points) {
        Vector centre = writer.point(vertex);
        List<EdgeRule> rules = edgeRules(vertex);
        if (rules.stream().allMatch(rule -> rule.size() == 1)) {
            points.accept(centre, 1);
            return;
        }
        List<Sector> sectors =
                writer.trianglesAt(vertex).length > 0 ? declaredSectors(vertex, rules) : inferredSectors(vertex, rules);
        new HatIntegral(rules, sectors).emit(centre, points);
    }

    private List<EdgeRule> edgeRules(int vertex) {
        Vector centre = writer.point(vertex);
        Vector[] edges = writer.edges(vertex);
        List<EdgeRule> along = new ArrayList<>();
        for (int k = 0; k < edges.length; k++) {
            along.add(EdgeRule.along(writer.neighbors(vertex)[k], edges[k], Subdivision.of(reader, centre, edges[k])));
        }
        if (writer.trianglesAt(vertex).length > 0 || along.stream().allMatch(rule -> rule.size() == 1)) {
            return along;
        }
        List<EdgeRule> onReader = along.stream()
                .filter(rule -> !cutsAcrossFold(centre, centre.plus(rule.way())))
                .toList();
        List<EdgeRule> kept = onReader.isEmpty() ? along : onReader;
        List<EdgeRule> rules = new ArrayList<>();
        for (EdgeRule rule : kept) {
            if (kept.stream()
                    .anyMatch(other -> other.way().unit().dot(rule.way().unit()) < OPPOSITE)) {
                rules.add(rule);
            } else if (rule.size() > 1
                    || writer.isDeclared()) { // Else it may be no edge at all, but the gap between two sheets.
                rules.add(rule);
                addOverhang(centre, rule.way().times(-1), rules);
            }
        }
        return rules;
    }

    private void addOverhang(Vector centre, Vector outward, List<EdgeRule> rules) {
        Vector onReader =
                readerHats.project(centre.plus(outward.times(MAX_OVERHANG))).minus(readerHats.project(centre));
        double cells = Math.min(MAX_OVERHANG, onReader.dot(outward) / outward.squaredLength());
        boolean straight = cells > 0.01 + PARALLEL * onReader.length() / outward.length();
        if (cells > 0.99 * MAX_OVERHANG) {
            // The reader goes on, and says nothing of the boundary. Declared edges end on it, and cell centres do not.
            cells = writer.isDeclared() ? 0 : 0.5;
        }
        if (straight && cells > 0) {
            Vector way = outward.times(cells);
            rules.add(EdgeRule.beyond(way, Subdivision.of(reader, centre, way)));
        }
    }

    /** The rules are those of all edges, in the order of the neighbours. */
    private List<Sector> declaredSectors(int vertex, List<EdgeRule> rules) {
        int[] corners = writer.trianglesAt(vertex);
        int[] neighbors = writer.neighbors(vertex);
        List<Sector> sectors = new ArrayList<>();
        for (int k = 0; k < corners.length; k += 2) {
            sectors.add(Sector.triangle(
                    rules.get(Arrays.binarySearch(neighbors, corners[k])),
                    rules.get(Arrays.binarySearch(neighbors, corners[k + 1]))));
        }
        return sectors;
    }

    private List<Sector> inferredSectors(int vertex, List<EdgeRule> rules) {
        Vector centre = writer.point(vertex);
        List<Sector> sectors = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            for (int j = 0; j < i; j++) {
                EdgeRule first = rules.get(i);
                EdgeRule second = rules.get(j);
                if (spanSector(first.way().unit(), second.way().unit(), rules) && !isHollow(centre, first, second)) {
                    sectors.add(Sector.inferred(writer, vertex, first, second));
                }
            }
        }
        return sectors;
    }

    /** Whether two unit directions are not parallel, and no third edge lies between them. */
    private static boolean spanSector(Vector a, Vector b, List<EdgeRule> rules) {
        double cosine = a.dot(b);
        if (Math.abs(cosine) > PARALLEL) {
            return false;
        }
        for (EdgeRule rule : rules) {
            Vector third = rule.way().unit();
            double alongA = (third.dot(a) - cosine * third.dot(b)) / (1 - cosine * cosine);
            double alongB = (third.dot(b) - cosine * third.dot(a)) / (1 - cosine * cosine);
            if (Math.min(alongA, alongB) > 0.2001
                    && third.distance(a.times(alongA).plus(b.times(alongB))) < 0.5001) {
                return false;
            }
        }
        return true;
    }

    /** Whether the reader has no cells between two edges, as inside the corner of a body. */
    private boolean isHollow(Vector centre, EdgeRule first, EdgeRule second) {
        Vector a = centre.plus(first.way());
        Vector b = centre.plus(second.way());
        // Edges that bridge a thin body hide the hollow, but a reader that is fine both ways has no vertex in it.
        boolean fine = Math.min(first.size(), second.size()) > 3;
        return cutsAcrossFold(a, b)
                || (fine
                        && reader.vertices().distance(a.plus(b).times(0.5))
                                > reader.vertices().distance(centre) + FOLD * a.distance(b));
    }

    private boolean cutsAcrossFold(Vector start, Vector end) {
        double excess = reader.distance(start.plus(end).times(0.5)) - FOLD * start.distance(end);
        return excess > 0 && excess > Math.max(reader.distance(start), reader.distance(end));
    }
}
