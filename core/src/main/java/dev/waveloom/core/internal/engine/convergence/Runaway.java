package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A field that has grown by orders of magnitude while its residual stayed. Where H(x) − x is bounded, as when a level
 * floats, any x that is large enough meets a relative tolerance, and a quasi-Newton step can reach one.
 */
record Runaway(FieldResidual first, FieldResidual last) {
    private static final double GROWTH = 1e3;
    private static final double FALL = 0.1;

    /**
     * Compares a window's first iteration with one that passes. Every iterated field that moved at first must have run away, since
     * one of them may have been mere round-off then.
     */
    static Optional<Runaway> between(List<FieldResidual> first, List<FieldResidual> last, Set<String> iterated) {
        List<Runaway> moved = new ArrayList<>();
        for (int f = 0; f < first.size(); f++) {
            if (iterated.contains(first.get(f).field()) && first.get(f).absolute() > 0) {
                moved.add(new Runaway(first.get(f), last.get(f)));
            }
        }
        return moved.stream().allMatch(Runaway::holds) ? moved.stream().findFirst() : Optional.empty();
    }

    String describe(int iterations) {
        return "diverging; field '" + last.field() + "' had grown to a norm of "
                + Words.brief(last.norm()) + " after " + Words.count(iterations, "iteration")
                + ", which only hides its residual of " + Words.brief(first.absolute())
                + ", so the solvers may have no common solution.";
    }

    private boolean holds() {
        // A fall to below the round-off of the field's values proves nothing.
        double residual = Math.max(last.absolute(), Math.ulp(last.norm()) / FALL);
        return !first.passes() && last.limit() > GROWTH * first.limit() && residual > FALL * first.absolute();
    }
}
