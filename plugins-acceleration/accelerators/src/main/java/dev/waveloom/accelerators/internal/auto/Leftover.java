package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.quasinewton.internal.Vectors;

/**
 * What older pairs leave of a new one: v = Δr − Vα and w = Δx − Xα, by their dot products.
 *
 * @param drSquare ‖Δr‖²
 * @param dxSquare ‖Δx‖²
 */
record Leftover(double[] alpha, double vv, double vw, double ww, double drSquare, double dxSquare) {
    /** Of a pair with no older ones. */
    static Leftover whole(double drSquare, double product, double dxSquare) {
        return new Leftover(new double[0], drSquare, product, dxSquare, drSquare, dxSquare);
    }

    /** Of the pair that follows those that α is for. */
    static Leftover of(double[] alpha, double[][] gram) {
        int pair = alpha.length;
        double[] c = new double[pair + 1];
        for (int j = 0; j < pair; j++) {
            c[j] = -alpha[j];
        }
        c[pair] = 1;
        double[] withV = dots(gram, c, 0);
        double[] withW = dots(gram, c, 1);
        return new Leftover(
                alpha,
                combine(withV, c, 0),
                combine(withW, c, 0),
                combine(withW, c, 1),
                gram[2 * pair][2 * pair],
                gram[2 * pair + 1][2 * pair + 1]);
    }

    /** Whether v is more than round-off. */
    boolean isResolved() {
        return vv > Regularisation.FLOOR * drSquare;
    }

    /** The β that makes ‖w + βv‖ least. */
    double bestMixing() {
        return -vw / vv;
    }

    /** ‖w + βv‖²: the squared error with which the older pairs predict Δx from Δr. */
    double miss(double beta) {
        return Math.abs(ww + 2 * beta * vw + beta * beta * vv);
    }

    /** A miss below this is round-off. */
    double floor() {
        return Regularisation.FLOOR * dxSquare;
    }

    /** The history's dot products with Σ cⱼΔrⱼ (part 0) or Σ cⱼΔxⱼ (part 1). It adds whole rows, which the JIT vectorises. */
    private static double[] dots(double[][] gram, double[] c, int part) {
        double[] dots = new double[2 * c.length];
        for (int j = 0; j < c.length; j++) {
            if (c[j] != 0) {
                Vectors.add(c[j], gram[2 * j + part], dots, 0, dots.length);
            }
        }
        return dots;
    }

    /** A vector's dot product with Σ cⱼΔrⱼ or Σ cⱼΔxⱼ, from those with the history. */
    private static double combine(double[] dots, double[] c, int part) {
        double sum = 0;
        for (int j = 0; j < c.length; j++) {
            sum += c[j] * dots[2 * j + part];
        }
        return sum;
    }
}
