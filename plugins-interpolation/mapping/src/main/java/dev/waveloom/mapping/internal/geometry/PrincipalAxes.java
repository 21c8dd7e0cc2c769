package dev.waveloom.mapping.internal.geometry;

import dev.waveloom.search.internal.Vector;
import java.util.ArrayList;
import java.util.List;

/**
 * Sums the second moments Σ w v vᵀ of some vectors, and finds the axes of that tensor by Jacobi's rotations. At this size
 * they take a tenth of the time of a general solver.
 */
public final class PrincipalAxes {
    /** A direction, and the moment Σ w (v · direction)² along it. */
    public record Axis(Vector direction, double moment) {}

    public static final List<Vector> CARTESIAN = List.of(new Vector(1, 0, 0), new Vector(0, 1, 0), new Vector(0, 0, 1));

    private static final int MAX_SWEEPS = 6;

    private double xx;
    private double xy;
    private double xz;
    private double yy;
    private double yz;
    private double zz;

    public void add(Vector v, double weight) {
        xx += weight * v.x() * v.x();
        xy += weight * v.x() * v.y();
        xz += weight * v.x() * v.z();
        yy += weight * v.y() * v.y();
        yz += weight * v.y() * v.z();
        zz += weight * v.z() * v.z();
    }

    /** Three unit axes, by falling moment. */
    public List<Axis> axes() {
        return axesWithin(CARTESIAN);
    }

    /** The unit axes in the span of an orthonormal basis, by falling moment. */
    public List<Axis> axesWithin(List<Vector> basis) {
        Vector[] directions = basis.toArray(new Vector[0]);
        boolean turned = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && turned; sweep++) {
            turned = false;
            for (int i = 1; i < directions.length; i++) {
                for (int j = 0; j < i; j++) {
                    turned |= rotate(directions, i, j);
                }
            }
        }
        List<Axis> axes = new ArrayList<>(directions.length);
        for (Vector direction : directions) {
            double moment = Math.max(0, times(direction).dot(direction));
            int place = 0;
            while (place < axes.size() && axes.get(place).moment >= moment) {
                place++;
            }
            axes.add(place, new Axis(direction, moment));
        }
        return axes;
    }

    /** Turns two directions in their plane so that their mixed moment vanishes. False if it already does. */
    private boolean rotate(Vector[] directions, int i, int j) {
        Vector a = directions[i];
        Vector b = directions[j];
        double aa = times(a).dot(a);
        double ab = times(a).dot(b);
        double bb = times(b).dot(b);
        if (Math.abs(ab) <= 1e-15 * (Math.abs(aa) + Math.abs(bb))) {
            return false;
        }
        double cotangent = (bb - aa) / (2 * ab);
        double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        directions[i] = a.minus(b.times(tangent)).times(cosine);
        directions[j] = b.plus(a.times(tangent)).times(cosine);
        return true;
    }

    private Vector times(Vector v) {
        return new Vector(
                xx * v.x() + xy * v.y() + xz * v.z(),
                xy * v.x() + yy * v.y() + yz * v.z(),
                xz * v.x() + yz * v.y() + zz * v.z());
    }
}
