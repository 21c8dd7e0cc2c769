package dev.waveloom.control.internal.error;

import dev.waveloom.api.convergence.Iterate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Measures the solvers' noise in a window that has stalled. At the midpoint of two inputs, a linear H gives the mean of
 * their outputs, so the deviation from that is curvature or noise. Further probes, each on half the distance, tell which:
 * curvature then falls to a quarter, a kink to a half, and noise stays.
 */
final class NoiseProbe {
    /** The iterations that fail to halve the residual before the first probe. */
    static final int FIRST_DELAY = 3;

    /** The same under a block method. It moves the second solver's input off the midpoint, so a probe proves less. */
    private static final int BLOCK_DELAY = 12;

    /** A deviation below this fraction of the residual does not explain the stall. */
    private static final double SIGNIFICANT = 0.1;

    /** The probing ends without a result if the deviation falls below this fraction of the first. */
    private static final double PERSISTENT = 0.4;

    /**
     * A kink near one end gives a constant deviation too, until the ends are as near. So noise is confirmed only once
     * the deviation is this fraction of the distance between the ends' outputs, or else by the maximum number of probes.
     */
    private static final double DOMINANT = 0.3;

    private static final int MIN_PROBES = 3;
    private static final int MAX_PROBES = 10;

    private final ErrorEstimator estimator;

    private int delay;
    private @Nullable KeptIterate previous;

    /** The ends of the probe under way, if any. */
    private List<KeptIterate> ends = List.of();

    /** The deviations of the probes since the last regular iteration. */
    private final List<double[]> deviations = new ArrayList<>();

    NoiseProbe(ErrorEstimator estimator) {
        this.estimator = estimator;
    }

    void beginWindow() {
        delay = FIRST_DELAY;
        previous = null;
        ends = List.of();
    }

    /** Gives up the probe under way, since another x is tried in its place. */
    void cancel() {
        ends = List.of();
        previous = null;
    }

    /** Evaluates an iteration, and returns each field's noise if it completes the evidence of some. */
    Optional<double[]> evaluate(Iterate iterate) {
        if (!iterate.isProbe() || ends.isEmpty() || ends.get(0).layout() != iterate.layout()) {
            deviations.clear();
            return Optional.empty();
        }
        List<Observation> middle = estimator.latest();
        double[] deviation = new double[middle.size()];
        Arrays.setAll(
                deviation,
                f -> middle.get(f)
                        .distanceFromMean(
                                ends.get(0).fields().get(f),
                                ends.get(1).fields().get(f)));
        deviations.add(deviation);
        if (!persists() || !isConclusive()) {
            return Optional.empty();
        }
        double[] noise = new double[deviation.length];
        deviations.forEach(each -> Arrays.setAll(noise, f -> Math.max(noise[f], each[f])));
        return Optional.of(noise);
    }

    /**
     * The x to probe next, if any, after an iteration that is not accepted.
     *
     * @param stalled the number of iterations since the residual last halved
     */
    Optional<double[]> next(Iterate iterate, int stalled) {
        if (iterate.fields().stream().anyMatch(field -> field.hasGuess() && !field.isIterated())) {
            delay = Math.max(delay, BLOCK_DELAY);
        }
        KeptIterate other = null;
        if (!deviations.isEmpty() && persists() && !isConclusive()) {
            // The half over which the outputs differ more keeps a jump of H between its ends.
            other = ends.get(distance(ends.get(0)) >= distance(ends.get(1)) ? 0 : 1);
        } else if (deviations.isEmpty()
                && stalled >= delay
                && previous != null
                && previous.layout() == iterate.layout()) {
            other = previous;
            delay += stalled; // A long stall then takes only O(log) probes.
        }
        previous = other != null || stalled + 1 >= delay ? KeptIterate.of(iterate, estimator.latest()) : null;
        if (other == null || previous == null) {
            ends = List.of();
            return Optional.empty();
        }
        ends = List.of(other, previous);
        double[] midpoint = new double[other.x().length];
        Arrays.setAll(midpoint, i -> ends.get(0).x()[i] / 2 + ends.get(1).x()[i] / 2);
        return Optional.of(midpoint);
    }

    /** The larger of the last two deviations counts, since random noise is now and then small. */
    private boolean persists() {
        ResidualNorm norm = estimator.norm();
        int count = deviations.size();
        double latest = norm.of(deviations.get(count - 1));
        double recent = count > 2 ? Math.max(latest, norm.of(deviations.get(count - 2))) : latest;
        return recent > PERSISTENT * norm.of(deviations.get(0))
                && recent > SIGNIFICANT * norm.of(TrackedField::residual);
    }

    private boolean isConclusive() {
        int count = deviations.size();
        double span = estimator
                .norm()
                .of(field -> ends.get(0)
                        .fields()
                        .get(field.index())
                        .outputDistance(ends.get(1).fields().get(field.index())));
        return count >= MAX_PROBES
                || (count >= MIN_PROBES && estimator.norm().of(deviations.get(count - 1)) > DOMINANT * span);
    }

    private double distance(KeptIterate end) {
        return estimator
                .norm()
                .of(field -> field.latest().outputDistance(end.fields().get(field.index())));
    }
}
