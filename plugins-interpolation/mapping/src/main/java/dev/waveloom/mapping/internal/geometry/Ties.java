package dev.waveloom.mapping.internal.geometry;

import dev.waveloom.search.internal.Vector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Collects the candidates that tie for the nearest to a point. Choosing one of them would make a result depend on the
 * order of the vertices, or on round-off.
 *
 * <p>Two candidates tie if the point lies on the plane halfway between them, to a small part of their separation.
 * Comparing the distances alone would make all candidates tie for a point that is far away.
 */
public final class Ties<T> {
    /** The relative difference within which two lengths count as equal. */
    public static final double TOLERANCE = 1e-6;

    private record Candidate<T>(T item, Vector position, double squaredDistance) {}

    private final Vector point;
    private final double roundOff;
    private final List<Candidate<T>> candidates = new ArrayList<>();
    private double bound = Double.POSITIVE_INFINITY;

    public Ties(Vector point) {
        this.point = point;
        this.roundOff = point.roundOff();
    }

    /** The squared distance beyond which nothing can tie. */
    double bound() {
        return bound;
    }

    public void offer(T item, Vector position) {
        double squaredDistance = position.minus(point).squaredLength();
        if (squaredDistance <= bound) {
            double reach = Math.sqrt(squaredDistance) * (1 + 4 * TOLERANCE) + 8 * roundOff;
            if (reach * reach < bound) {
                bound = reach * reach;
                candidates.removeIf(candidate -> candidate.squaredDistance > bound);
            }
            candidates.add(new Candidate<>(item, position, squaredDistance));
        }
    }

    public List<T> nearest() {
        if (candidates.size() == 1) {
            return List.of(candidates.get(0).item);
        }
        candidates.sort(Comparator.comparingDouble(Candidate::squaredDistance));
        return candidates.stream()
                .filter(candidate -> !isBeaten(candidate))
                .map(Candidate::item)
                .toList();
    }

    /** Whether one position is nearer to a point than another, by more than a tie. */
    static boolean isNearer(Vector nearer, Vector farther, Vector point) {
        double squaredDistance = farther.minus(point).squaredLength();
        double lead = squaredDistance - nearer.minus(point).squaredLength();
        double separation = farther.distance(nearer);
        double roundOff = Math.max(point.roundOff(), farther.roundOff());
        return lead > 2 * TOLERANCE * separation * separation + 8 * roundOff * Math.sqrt(squaredDistance);
    }

    private boolean isBeaten(Candidate<T> candidate) {
        for (Candidate<T> other : candidates) {
            if (other.squaredDistance >= (1 - 1e-14) * candidate.squaredDistance) {
                break; // So the centre of a sphere does not compare all pairs.
            }
            if (isNearer(other.position, candidate.position, point)) {
                return true;
            }
        }
        return false;
    }
}
