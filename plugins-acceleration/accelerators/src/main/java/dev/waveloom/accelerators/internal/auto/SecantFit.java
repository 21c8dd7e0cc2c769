package dev.waveloom.accelerators.internal.auto;

/** Fits a vector by the Δr of the first pairs. Valid until the pairs or the units change. */
final class SecantFit {
    /** The pairs in the order of the equations, which has the measured ones first. */
    private final int[] order;

    private final int measured;
    private final double[][] residuals;
    private final double[] ages;
    private final double[] lastResiduals;

    SecantFit(SecantPairs pairs, double[][] gram, int count) {
        order = new int[count];
        int front = 0;
        int back = count;
        for (int j = 0; j < count; j++) {
            order[pairs.isImplied(j) ? --back : front++] = j;
        }
        measured = front;
        residuals = new double[count][count];
        ages = new double[count];
        lastResiduals = new double[count];
        for (int i = 0; i < count; i++) {
            ages[i] = pairs.age(order[i]);
            lastResiduals[i] = pairs.lastResidual(order[i]);
            for (int j = 0; j < count; j++) {
                residuals[i][j] = gram[2 * order[i]][2 * order[j]];
            }
        }
    }

    boolean hasImplied() {
        return measured < order.length;
    }

    /** The α of Σ αⱼΔrⱼ, from the vector's dot products with the history. */
    double[] coefficients(double[] dots, Regularisation level) {
        double[] b = new double[level.withImplied() ? order.length : measured];
        double[] penalties = new double[b.length];
        for (int j = 0; j < b.length; j++) {
            b[j] = dots[2 * order[j]];
            penalties[j] = level.penalty(residuals[j][j], ages[j], lastResiduals[j]);
        }
        double[] solved = RidgeRegression.solve(residuals, penalties, b);
        double[] alpha = new double[order.length];
        for (int j = 0; j < solved.length; j++) {
            alpha[order[j]] = solved[j];
        }
        return alpha;
    }

    /** ‖v − Σ αⱼΔrⱼ‖ / ‖v‖, from the norm of v and its dot products with the history. */
    double relativeResidual(double[] alpha, double[] dots, double norm) {
        double square = norm * norm;
        double[] ordered = new double[order.length];
        for (int i = 0; i < order.length; i++) {
            ordered[i] = alpha[order[i]];
            square -= 2 * ordered[i] * dots[2 * order[i]];
        }
        return Math.sqrt(Math.max(0, square + RidgeRegression.form(ordered, residuals, ordered))) / norm;
    }
}
