package dev.waveloom.mapping.internal.local;

import dev.waveloom.mapping.internal.geometry.PrincipalAxes;
import dev.waveloom.mapping.internal.geometry.PrincipalAxes.Axis;
import dev.waveloom.search.internal.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** The most accurate weights on a stencil that do not magnify the data: their absolute sum is bounded. */
final class StencilInterpolant {
    private static final double MAX_AMPLIFICATION = 3.0001;

    /** Stencils that span three axes magnify more at any degree. */
    private static final double MAX_AMPLIFICATION_3D = 4.0001;

    /** What exactness for a slope across a curved sheet may add to that sum, for each direction. */
    private static final double MAX_NORMAL_CORRECTION = 0.02;

    /** The same for a point on the sheet, where the slope only makes up for the curvature that a low degree misses. */
    private static final double MAX_CURVATURE_CORRECTION = 0.5;

    /** Weights that miss a position by less than this part of an edge need no correction. */
    private static final double NEGLIGIBLE = 1e-9;

    /** A sheet whose heights are below this part of its edges is flat. */
    private static final double FLAT = 1e-6;

    /** A larger stencil, as around a pole, is not worth a cubic cost. */
    private static final int MAX_SPLINE_SIZE = 400;

    /** A direction off the sheet, with weights that give a field's slope along it and are blind to the other slopes. */
    private record NormalSlope(Vector direction, double[] weights, double amplification) {}

    private final Stencil stencil;
    private final NewtonBasis basis;
    private final @Nullable PolyharmonicSpline[] splines = new PolyharmonicSpline[Monomials.MAX_DEGREE + 1];
    private @Nullable List<NormalSlope> normalSlopes;

    StencilInterpolant(Stencil stencil) {
        this.stencil = stencil;
        TangentCoordinates coordinates = stencil.coordinates();
        double noise = 4 * stencil.centre().roundOff() / coordinates.edgeLength(coordinates.dimensions() - 1);
        basis = new NewtonBasis(coordinates.points(), noise);
    }

    /** The weights at an offset from the centre. */
    double[] at(Vector offset) {
        return Objects.requireNonNull(at(offset, 0));
    }

    /** Likewise, but null if none of at least some degree keep the bound. Degree 0 always does. */
    double @Nullable [] at(Vector offset, int minDegree) {
        double[] point = stencil.coordinates().at(offset);
        double[] functions = new double[basis.rank(Monomials.MAX_DEGREE)];
        double[] squaredDistances = stencil.coordinates().squaredDistances(point);
        // The positions are exact data, so the highest degree tells best how far off the sheet the point lies.
        Vector offSheet = null;
        int highest = stencil.size() > MAX_SPLINE_SIZE ? 0 : basis.evaluate(point, functions);
        for (int degree = highest; degree >= Math.max(1, minDegree); degree--) {
            PolyharmonicSpline spline = spline(degree);
            if (spline.isRegular()) {
                double[] weights = spline.weights(squaredDistances, functions);
                offSheet = offSheet == null ? defect(offset, weights) : offSheet;
                if (Blas.absoluteSum(weights) <= (point.length == 3 ? MAX_AMPLIFICATION_3D : MAX_AMPLIFICATION)) {
                    return correctedAcross(weights, offset, offSheet);
                }
            }
        }
        if (minDegree > 0) {
            return null;
        }
        double[] weights = linearWeights(offset, point);
        return correctedAcross(weights, offset, offSheet == null ? defect(offset, weights) : offSheet);
    }

    private PolyharmonicSpline spline(int degree) {
        PolyharmonicSpline spline = splines[degree];
        if (spline == null) {
            spline = new PolyharmonicSpline(stencil.coordinates().points(), basis, degree);
            splines[degree] = spline;
        }
        return spline;
    }

    /** Convex weights. Just past a boundary they are extended by a least-squares slope, if that keeps the bound. */
    private double[] linearWeights(Vector offset, double[] point) {
        double[] convex = new ConvexWeights(stencil).at(offset);
        double[][] points = stencil.coordinates().points();
        double[] closeness = stencil.coordinates().squaredDistances(point);
        Arrays.setAll(closeness, i -> 1 / (4 + closeness[i]));
        DMatrixRMaj linear = new DMatrixRMaj(point.length + 1, convex.length);
        DMatrixRMaj defect = new DMatrixRMaj(point.length + 1, 1);
        for (int i = 0; i < convex.length; i++) {
            linear.set(0, i, closeness[i]);
            for (int k = 0; k < point.length; k++) {
                linear.set(k + 1, i, closeness[i] * (points[k][i] - point[k]));
                defect.add(k + 1, 0, -convex[i] * (points[k][i] - point[k]));
            }
        }
        DMatrixRMaj inverse = new DMatrixRMaj(convex.length, point.length + 1);
        CommonOps_DDRM.pinv(linear, inverse);
        double[] change = CommonOps_DDRM.mult(inverse, defect, null).data;
        double[] extended = new double[convex.length];
        Arrays.setAll(extended, i -> convex[i] + closeness[i] * change[i]);
        boolean keepsConstants = Math.abs(Arrays.stream(extended).sum() - 1) < 1e-12;
        return keepsConstants && Blas.absoluteSum(extended) <= MAX_AMPLIFICATION ? extended : convex;
    }

    /** Makes weights exact for linear fields across a curved sheet too, if the point lies nearly on it. */
    private double[] correctedAcross(double[] weights, Vector offset, Vector offSheet) {
        Vector defect = defect(offset, weights);
        TangentCoordinates coordinates = stencil.coordinates();
        if (coordinates.normals().isEmpty()
                || defect.length() < NEGLIGIBLE * coordinates.edgeLength(coordinates.dimensions() - 1)) {
            return weights;
        }
        if (normalSlopes == null) {
            normalSlopes = findNormalSlopes();
        }
        for (NormalSlope slope : normalSlopes) {
            double along = defect.dot(slope.direction);
            double cost = Math.abs(along) * slope.amplification;
            boolean onSheet = Math.abs(offSheet.dot(slope.direction)) * slope.amplification < MAX_NORMAL_CORRECTION;
            if (cost < (onSheet ? MAX_CURVATURE_CORRECTION : MAX_NORMAL_CORRECTION)) {
                Blas.axpy(along, slope.weights, weights, 0);
            }
        }
        return weights;
    }

    /** What some weights miss of a point's position. */
    private Vector defect(Vector offset, double[] weights) {
        double x = offset.x();
        double y = offset.y();
        double z = offset.z();
        for (int i = 0; i < weights.length; i++) {
            x -= weights[i] * stencil.offset(i).x();
            y -= weights[i] * stencil.offset(i).y();
            z -= weights[i] * stencil.offset(i).z();
        }
        return new Vector(x, y, z);
    }

    private List<NormalSlope> findNormalSlopes() {
        List<NormalSlope> slopes = new ArrayList<>();
        TangentCoordinates coordinates = stencil.coordinates();
        OrthonormalBasis linear = new OrthonormalBasis();
        for (double[] monomial : Monomials.in(coordinates.dimensions()).at(coordinates.points(), 1)) {
            linear.add(monomial);
        }
        double flat = FLAT * coordinates.edgeLength(0) + 100 * stencil.centre().roundOff();
        double[][] heights = coordinates.heights();
        for (double[] height : heights) {
            linear.removeFit(height);
        }
        // The heights along their own principal axes are orthogonal, so each slope can be fitted alone.
        PrincipalAxes moments = new PrincipalAxes();
        for (int i = 0; i < stencil.size(); i++) {
            moments.add(new Vector(heights[0][i], heights.length > 1 ? heights[1][i] : 0, 0), 1);
        }
        for (Axis axis : moments.axesWithin(PrincipalAxes.CARTESIAN.subList(0, heights.length))) {
            if (axis.moment() > stencil.size() * flat * flat) {
                Vector direction = Vector.ZERO;
                double[] weights = new double[stencil.size()];
                for (int k = 0; k < heights.length; k++) {
                    double part = axis.direction().dot(PrincipalAxes.CARTESIAN.get(k));
                    direction = direction.plus(coordinates.normals().get(k).times(part));
                    Blas.axpy(part / axis.moment(), heights[k], weights, 0);
                }
                linear.removeFit(weights); // Again, since what the first fit removed may be far larger.
                slopes.add(new NormalSlope(direction, weights, Blas.absoluteSum(weights)));
            }
        }
        return slopes;
    }
}
