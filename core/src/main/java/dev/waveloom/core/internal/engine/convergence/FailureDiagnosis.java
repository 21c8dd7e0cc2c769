package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Reason;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Tells from a window's residuals why it did not converge. It judges by the residual and never by the step, which can
 * vanish far from the solution; and by each iteration's worst field, since any one of them may stand still for a turn.
 */
final class FailureDiagnosis {
    /** Relative residuals this small are within the round-off of an ordinary linear solve. */
    private static final double ROUND_OFF = 1e-11;

    /** Relative residuals this small may be noise in a solver's output. */
    private static final double CLOSE = 0.05;

    /** Fewer iterations than this are too few to split into thirds. */
    private static final int FEW = 12;

    /** Growth of the residual past which no method recovers, since the solution is lost in the round-off of x. */
    private static final double BLOW_UP = 1e30;

    private final List<List<FieldResidual>> history;

    /** The worst field of the last iteration, and of the iteration that came closest. */
    private final FieldResidual last;

    private final FieldResidual best;

    /** Each iteration's largest residual, where a field counts in units of the largest limit that it has had. */
    private final double[] sizes;

    /** Takes the whole iterations of a window, each with a change for the same fields. */
    FailureDiagnosis(List<List<FieldResidual>> history) {
        this.history = history;
        this.last = worst(history.get(history.size() - 1));
        this.best = history.stream()
                .map(FailureDiagnosis::worst)
                .min(Comparator.comparingDouble(FieldResidual::excess).thenComparingDouble(FieldResidual::relative))
                .orElseThrow();
        this.sizes = new double[history.size()];
        for (int f = 0; f < history.get(0).size(); f++) {
            double unit = 0;
            for (List<FieldResidual> changes : history) {
                unit = Math.max(unit, changes.get(f).unit());
            }
            for (int k = 0; k < sizes.length; k++) {
                sizes[k] = Math.max(sizes[k], history.get(k).get(f).absolute() / (unit > 0 ? unit : 1));
            }
        }
    }

    /** Against the second iteration too, since a field that starts at rest may have no change in the first. */
    static boolean hasBlownUp(List<List<FieldResidual>> history) {
        for (int f = 0; history.size() > 2 && f < history.get(0).size(); f++) {
            FieldResidual latest = history.get(history.size() - 1).get(f);
            double early = Math.max(
                    history.get(0).get(f).absolute(), history.get(1).get(f).absolute());
            boolean fails = latest.isMeasured() && (latest.excess() > 1 || Double.isInfinite(latest.limit()));
            if (early > 0 && latest.absolute() > BLOW_UP * early && fails) {
                return true;
            }
        }
        return false;
    }

    Reason reason() {
        if (hasBlownUp(history)) {
            return Reason.DIVERGING;
        }
        double growth = sizes[sizes.length - 1] / Math.max(sizes[0], sizes.length > 3 ? sizes[1] : 0);
        // A fall from a peak far above the start is no sign that more iterations would help.
        if (isFalling() && (sizes.length < FEW || growth < 10)) {
            return Reason.OUT_OF_ITERATIONS;
        }
        if (best.relative() < ROUND_OFF) {
            return Reason.ROUND_OFF;
        }
        return growth > 1.5 ? Reason.DIVERGING : Reason.STAGNATED;
    }

    /** Why, in which field, and with what figures. */
    String describe(Reason reason, int iterations) {
        String after = " after " + Words.count(iterations, "iteration");
        String atBest = after + "; " + residual(best) + " at best" + limit(best);
        return switch (reason) {
            case DIVERGING ->
                "diverging; the residual of field '" + last.field() + "' had grown from " + Words.brief(firstResidual())
                        + " to " + Words.brief(last.absolute()) + after + ".";
            case STAGNATED -> "stagnated" + atBest;
            case ROUND_OFF -> "stagnated at round-off" + atBest;
            default -> "out of iterations; " + residual(last) + after + limit(last);
        };
    }

    /** Whether the residual came so near to zero that noise could be what holds it up. */
    boolean cameClose() {
        return best.relative() < CLOSE;
    }

    /** Whether more iterations would help: the last third fell steadily, or lies well below all before it. */
    private boolean isFalling() {
        int n = sizes.length;
        int third = n < FEW ? n - 1 : n / 3;
        boolean steady = sizes[n - 1] < 0.95 * sizes[n - 1 - third];
        for (int k = n - third; k < n; k++) {
            // Against the one before last too, since a parallel scheme passes the error to and fro.
            steady &= sizes[k] < Math.max(sizes[k - 1], sizes[Math.max(0, k - 2)]);
        }
        if (n < FEW) {
            return n < 3 || steady || least(n / 2, n) < 0.5 * least(0, n / 2);
        }
        return steady
                || (least(n - third, n) < 0.5 * least(0, n - third)
                        && typical(n - third, n) < 0.5 * typical(n - 2 * third, n - third));
    }

    /** The first that is not zero, of the field that is worst in the last iteration. */
    private double firstResidual() {
        return history.stream()
                .flatMap(List::stream)
                .filter(change -> change.field().equals(last.field()) && change.absolute() > 0)
                .findFirst()
                .orElse(last)
                .absolute();
    }

    private double least(int from, int to) {
        return Arrays.stream(sizes, from, to).min().orElseThrow();
    }

    /** The geometric mean. */
    private double typical(int from, int to) {
        return Math.exp(Arrays.stream(sizes, from, to).map(Math::log).average().orElseThrow());
    }

    private static FieldResidual worst(List<FieldResidual> changes) {
        return Collections.max(
                changes,
                Comparator.comparingDouble(FieldResidual::excess).thenComparingDouble(FieldResidual::relative));
    }

    private static String residual(FieldResidual change) {
        return "the residual of field '" + change.field() + "' was " + Words.brief(change.absolute()) + " (relative "
                + Words.brief(change.relative()) + ")";
    }

    private static String limit(FieldResidual change) {
        return Double.isFinite(change.limit()) ? ", and the limit is " + Words.brief(change.limit()) + "." : ".";
    }
}
