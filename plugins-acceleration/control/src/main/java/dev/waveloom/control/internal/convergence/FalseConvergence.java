package dev.waveloom.control.internal.convergence;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A field that has grown by orders of magnitude while its residual stayed. Where H(x) − x is bounded, as when a level
 * floats, any x that is large enough meets a relative tolerance, and a quasi-Newton step can reach one.
 */
record FalseConvergence(SampleResidual first, SampleResidual last) {
    private static final double GROWTH = 1e3;
    private static final double FALL = 0.1;

    /**
     * Compares a window's first iteration with one that passes. Every iterated field that moved at first must have
     * grown so, since one of them may have been mere round-off then.
     */
    static Optional<FalseConvergence> between(List<SampleResidual> first, List<SampleResidual> last) {
        List<FalseConvergence> moved = new ArrayList<>();
        for (int f = 0; f < first.size(); f++) {
            if (first.get(f).isIterated() && first.get(f).change() > 0) {
                moved.add(new FalseConvergence(first.get(f), last.get(f)));
            }
        }
        return moved.stream().allMatch(FalseConvergence::holds) ? moved.stream().findFirst() : Optional.empty();
    }

    String describe(int iterations) {
        return "diverging; field '" + last.measurement().field() + "' had grown to a norm of " + brief(last.norm())
                + " after " + iterations + " iterations, which only hides its residual of " + brief(first.change())
                + ", so the solvers may have no common solution.";
    }

    private boolean holds() {
        // A fall to below the round-off of the field's values proves nothing.
        double residual = Math.max(last.change(), Math.ulp(last.norm()) / FALL);
        return !first.passes() && last.limit() > GROWTH * first.limit() && residual > FALL * first.change();
    }

    private static String brief(double value) {
        BigDecimal digits = new BigDecimal(Math.min(value, Double.MAX_VALUE), new MathContext(3)).stripTrailingZeros();
        return value >= 0.01 && value < 1e6
                ? digits.toPlainString()
                : digits.toString().replace("E+", "e").replace('E', 'e');
    }
}
