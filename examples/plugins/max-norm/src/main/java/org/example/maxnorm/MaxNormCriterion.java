package org.example.maxnorm;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.api.convergence.Verdict;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Accepts a window once every measured sample has
 *
 * <pre>‖new − old‖∞ ≤ absolute + tolerance·‖new‖∞ + 10⁻¹³·peak.</pre>
 *
 * The last term lets a field pass through zero. An x that runs away would meet any relative limit, so a limit above that of
 * the window's first iteration counts only up to a tenth of the largest change so far.
 */
final class MaxNormCriterion implements ConvergenceCriterion {
    private static final double ROUND_OFF = 1e-13;
    private static final double MIN_REDUCTION = 0.1;

    /** The largest change in one sample, the vertex at which it is, and its limit. */
    private record Change(int sample, int vertex, double size, double limit) {
        double excess() {
            return size == 0 ? 0 : size / limit;
        }
    }

    /** What is remembered of a field during a window. */
    private static final class History {
        /** The previous output by sample time, for a field without a guess. */
        Map<Double, DoubleBuffer> outputs = Map.of();

        double firstLimit = Double.NaN;
        double largestChange;
    }

    private final Map<String, History> histories = new HashMap<>();

    @Override
    public void beginWindow() {
        histories.clear();
    }

    @Override
    public Assessment assess(Iterate iterate) {
        List<Measurement> measurements = new ArrayList<>();
        StringJoiner failures = new StringJoiner(" ");
        for (FieldIterate field : iterate.fields()) {
            if (field.isMeasured()) {
                Change worst = worstChange(field, histories.computeIfAbsent(field.name(), name -> new History()));
                measurements.add(Measurement.of(field, worst.sample(), limitIn2Norm(field, worst)));
                if (worst.size() > worst.limit()) {
                    failures.add(describe(field, worst));
                }
            }
        }
        // If x itself is not measured, a first output that equals the start value proves nothing.
        boolean comparable = iterate.number() > 1
                || iterate.fields().stream().anyMatch(field -> field.isIterated() && field.isMeasured());
        Verdict verdict = comparable && failures.length() == 0 ? Verdict.CONVERGED : Verdict.CONTINUE;
        return Assessment.of(verdict, measurements).withExplanation(failures.toString());
    }

    private static Change worstChange(FieldIterate field, History history) {
        Change worst = change(field, field.firstMeasuredSample(), history);
        for (int sample = worst.sample() + 1; sample < field.count(); sample++) {
            Change next = change(field, sample, history);
            worst = next.excess() > worst.excess() ? next : worst;
        }
        Map<Double, DoubleBuffer> outputs = new HashMap<>();
        for (int sample = field.firstMeasuredSample(); !field.hasGuess() && sample < field.count(); sample++) {
            DoubleBuffer lent = field.values(sample);
            outputs.put(
                    field.time(sample), DoubleBuffer.allocate(lent.remaining()).put(lent));
        }
        history.outputs = outputs;
        return worst;
    }

    private static Change change(FieldIterate field, int sample, History history) {
        DoubleBuffer values = field.values(sample);
        DoubleBuffer old = field.hasGuess()
                ? field.guess(sample)
                : history.outputs.getOrDefault(field.time(sample), field.startValue());
        double norm = 0;
        double size = 0;
        int index = 0;
        for (int i = 0; i < values.limit(); i++) {
            norm = Math.max(norm, Math.abs(values.get(i)));
            double difference = Math.abs(values.get(i) - old.get(i));
            if (difference > size) {
                size = difference;
                index = i;
            }
        }
        // Where a solver has changed its steps there is no old sample. Waveloom interpolates one for the
        // 2-norm, which is an upper bound.
        if (!field.hasGuess() && !history.outputs.containsKey(field.time(sample)) && !history.outputs.isEmpty()) {
            size = field.changeNorm(sample);
        }
        double limit = field.absoluteTolerance() + field.tolerance() * norm + ROUND_OFF * field.peak();
        history.firstLimit = Double.isNaN(history.firstLimit) ? limit : history.firstLimit;
        history.largestChange = Math.max(history.largestChange, size);
        limit = Math.min(limit, Math.max(history.firstLimit, MIN_REDUCTION * history.largestChange));
        return new Change(sample, index / field.components(), size, limit);
    }

    /** The result files give changes in the 2-norm, so the limit is scaled to that. */
    private static double limitIn2Norm(FieldIterate field, Change change) {
        return change.size() == 0
                ? change.limit()
                : change.limit() * (field.changeNorm(change.sample()) / change.size());
    }

    private static String describe(FieldIterate field, Change change) {
        return String.format(
                Locale.ROOT,
                "field '%s' still changes by %.3g at %s, above its limit of %.3g.",
                field.name(),
                change.size(),
                Arrays.toString(field.mesh().position(change.vertex())),
                change.limit());
    }

    // It remembers nothing between windows, so there is nothing to save.
    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {}

    @Override
    public void load(StateReader state) {}
}
