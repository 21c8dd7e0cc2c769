package dev.waveloom.flap.internal.fluid;

import dev.waveloom.fem.internal.GaussRule;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The Q2-Q1 element on the unit square, tabulated at its 3 x 3 Gauss points. Node 3i + j lies at (i/2, j/2), and vertex
 * 2i + j at (i, j).
 */
final class TaylorHood {
    static final int NODES = 9;
    static final int VERTICES = 4;
    static final int VELOCITIES = 2 * NODES;
    static final int UNKNOWNS = VELOCITIES + VERTICES;
    static final int POINTS = 9;

    private static final GaussRule RULE = GaussRule.square(3);
    static final double[] XI =
            IntStream.range(0, POINTS).mapToDouble(q -> RULE.point(q, 0)).toArray();
    static final double[] ETA =
            IntStream.range(0, POINTS).mapToDouble(q -> RULE.point(q, 1)).toArray();
    static final double[] WEIGHTS =
            IntStream.range(0, POINTS).mapToDouble(RULE::weight).toArray();

    static final Shapes QUADRATIC = Shapes.atGaussPoints(LagrangeBasis.QUADRATIC);
    static final Shapes BILINEAR = Shapes.atGaussPoints(LagrangeBasis.LINEAR);

    /** The bilinear shape functions, by node and vertex. */
    static final double[][] BILINEAR_AT_NODES = DoubleStream.of(0, 0.5, 1)
            .mapToObj(LagrangeBasis.LINEAR::values)
            .flatMap(alongXi ->
                    DoubleStream.of(0, 0.5, 1).mapToObj(eta -> product(alongXi, LagrangeBasis.LINEAR.values(eta))))
            .toArray(double[][]::new);

    /** Shape functions and their derivatives, by point and function. */
    record Shapes(double[][] values, double[][] byXi, double[][] byEta) {
        private static Shapes atGaussPoints(LagrangeBasis basis) {
            Shapes shapes = new Shapes(new double[POINTS][], new double[POINTS][], new double[POINTS][]);
            for (int q = 0; q < POINTS; q++) {
                shapes.values[q] = product(basis.values(XI[q]), basis.values(ETA[q]));
                shapes.byXi[q] = product(basis.slopes(XI[q]), basis.values(ETA[q]));
                shapes.byEta[q] = product(basis.values(XI[q]), basis.slopes(ETA[q]));
            }
            return shapes;
        }
    }

    private TaylorHood() {}

    private static double[] product(double[] alongXi, double[] alongEta) {
        int n = alongEta.length;
        return IntStream.range(0, n * n)
                .mapToDouble(k -> alongXi[k / n] * alongEta[k % n])
                .toArray();
    }
}
