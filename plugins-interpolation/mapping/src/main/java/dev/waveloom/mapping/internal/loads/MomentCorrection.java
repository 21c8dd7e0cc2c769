package dev.waveloom.mapping.internal.loads;

import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.mapping.internal.geometry.PrincipalAxes;
import dev.waveloom.mapping.internal.geometry.PrincipalAxes.Axis;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Restores the first moments of mapped loads. Spreading a load moves its centre a little; the sum of what that changes
 * is put back as a load that is linear in space and has no resultant. This adds a matrix of rank 3 at most.
 *
 * <p>An axis is left out if the reader has no lever along it, as a line has none for loads beside it. The moment could
 * then only be had from huge opposite loads.
 */
final class MomentCorrection implements LinearOperator {
    /** The mean squared distance of the loads from the reader along an axis, over its squared radius of gyration. */
    private static final double MAX_SQUARED_OFFSET = 0.1;

    private static final double FLAT = 1e-12;

    /**
     * The correction along one axis.
     *
     * @param defects for each vertex of the writer, the moment that its unit load loses
     * @param loads on the reader, with a unit moment along this axis and none along the others
     */
    private record Term(double[] defects, double[] loads) {}

    private final LinearOperator transposed;
    private final List<Term> terms = new ArrayList<>();

    /**
     * Corrects a mapping.
     *
     * @param transposed the transpose of the mapping, which has a row for each vertex of the writer
     * @param offsets for each vertex of the writer, the way to it from the nearest point of the reader
     */
    MomentCorrection(LinearOperator transposed, PointCloud writer, PointCloud reader, Vector[] offsets) {
        this.transposed = transposed;
        double[] even = new double[writer.size()];
        Arrays.fill(even, 1.0 / even.length);
        double[] shares = new double[reader.size()];
        transposed.applyTransposed(even, shares, 1);

        Vector origin = reader.point(0);
        Vector mean = Vector.ZERO;
        for (int j = 0; j < shares.length; j++) {
            mean = mean.plus(reader.point(j).minus(origin).times(shares[j]));
        }
        PrincipalAxes inertia = new PrincipalAxes();
        for (int j = 0; j < shares.length; j++) {
            inertia.add(reader.point(j).minus(origin).minus(mean), shares[j]);
        }
        List<Axis> axes = inertia.axes();
        double flat = FLAT * axes.get(0).moment() + Math.pow(100 * origin.roundOff(), 2);
        for (Axis axis : axes) {
            Vector direction = axis.direction();
            double squaredOffset = Arrays.stream(offsets)
                            .mapToDouble(way -> Math.pow(way.dot(direction), 2))
                            .sum()
                    / offsets.length;
            if (axis.moment() > flat && squaredOffset < MAX_SQUARED_OFFSET * axis.moment()) {
                double centre = mean.dot(direction);
                double[] arms = new double[reader.size()];
                Arrays.setAll(arms, j -> reader.point(j).minus(origin).dot(direction) - centre);
                double[] defects = new double[writer.size()];
                transposed.apply(arms, defects, 1);
                Arrays.setAll(defects, i -> writer.point(i).minus(origin).dot(direction) - centre - defects[i]);
                Arrays.setAll(arms, j -> shares[j] * arms[j] / axis.moment());
                // Round-off in the centre must not leave a resultant.
                double resultant = Arrays.stream(arms).sum();
                Arrays.setAll(arms, j -> arms[j] - resultant * shares[j]);
                terms.add(new Term(defects, arms));
            }
        }
    }

    @Override
    public void apply(double[] written, double[] read, int components) {
        transposed.applyTransposed(written, read, components);
        terms.forEach(term -> addProduct(term.loads, term.defects, written, read, components));
    }

    @Override
    public void applyTransposed(double[] read, double[] written, int components) {
        transposed.apply(read, written, components);
        terms.forEach(term -> addProduct(term.defects, term.loads, read, written, components));
    }

    /** Adds left · rightᵀ · input to the output. */
    private static void addProduct(double[] left, double[] right, double[] input, double[] output, int components) {
        for (int component = 0; component < components; component++) {
            double coefficient = 0;
            for (int i = 0; i < right.length; i++) {
                coefficient += right[i] * input[i * components + component];
            }
            for (int i = 0; i < left.length; i++) {
                output[i * components + component] += coefficient * left[i];
            }
        }
    }
}
