package dev.waveloom.testkit;

import dev.waveloom.api.Context;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.api.convergence.Verdict;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A test of each sample's change. Two variants are sound too: "strict" has a tighter tolerance, and "probing" repeats
 * an x at which the iteration has stalled, and accepts the window as noise if the output then differs.
 */
final class ChangeCriterion implements ConvergenceCriterion {
    public static final class Factory extends FaultyProvider implements ConvergenceCriterionProvider {
        @Override
        public ConvergenceCriterion create(Context context) {
            return new ChangeCriterion(fault(context), context);
        }
    }

    private static int allWindows;

    private final String fault;
    private final Context context;
    private final Map<String, Double> firstLimits = new HashMap<>();
    private final Map<String, Double> largestChanges = new HashMap<>();
    private List<FieldIterate> kept = List.of();
    private double lastChange;
    private double lastOutput;
    private long windows;

    private ChangeCriterion(String fault, Context context) {
        this.fault = fault;
        this.context = context;
    }

    @Override
    public void beginWindow() {
        firstLimits.clear();
        largestChanges.clear();
    }

    @Override
    public Assessment assess(Iterate iterate) {
        kept.forEach(field -> field.norm(0));
        kept = fault.equals("keeps-iterate") ? iterate.fields() : List.of();
        boolean passes = iterate.number() > 1 || fault.equals("trusts-first-output");
        List<Measurement> measurements = new ArrayList<>();
        for (FieldIterate field : iterate.fields()) {
            if (field.isMeasured() && (field.isIterated() || !fault.equals("iterated-only"))) {
                for (int k = fault.equals("last-sample") ? field.count() - 1 : field.firstMeasuredSample();
                        k < field.count();
                        k++) {
                    passes &= field.changeNorm(k) <= limit(field, k);
                }
                measurements.add(Measurement.of(field, field.count() - 1, limit(field, field.count() - 1)));
            }
            if (fault.equals("first-field")) {
                break;
            }
        }
        if (fault.equals("measures-twice")) {
            measurements.add(measurements.get(0));
        }
        if (!passes && (fault.equals("warns") || (fault.equals("warns-if-explicit") && !iterate.isRepeatable()))) {
            context.warn("not converged");
        }
        return passes ? Assessment.of(Verdict.CONVERGED, measurements) : unconverged(iterate, measurements);
    }

    private Assessment unconverged(Iterate iterate, List<Measurement> measurements) {
        FieldIterate field = iterate.fields().get(0);
        boolean stalled = iterate.number() > 2 && field.changeNorm(0) >= lastChange && field.changeNorm(0) > 0;
        boolean noisy = iterate.isProbe() && field.values(0).get(0) != lastOutput;
        lastChange = field.changeNorm(0);
        lastOutput = field.values(0).get(0);
        Assessment onwards = Assessment.of(Verdict.CONTINUE, measurements);
        return switch (fault) {
            case "accepts-stall" -> stalled ? Assessment.of(Verdict.NOISE, measurements) : onwards;
            case "calls-noise-converged" -> stalled ? Assessment.of(Verdict.CONVERGED, measurements) : onwards;
            case "short-probe" -> onwards.withProbe(new double[1]);
            case "probing" ->
                noisy
                        ? Assessment.of(Verdict.NOISE, measurements)
                        : stalled && !iterate.isProbe() ? onwards.withProbe(guess(iterate)) : onwards;
            default -> onwards;
        };
    }

    private double limit(FieldIterate field, int sample) {
        double scale = fault.equals("no-units") ? 1 : field.norm(sample);
        // The tolerance tightens from window to window, so that there is a state to save.
        double tolerance =
                field.tolerance() * (1 + 1.0 / (1 + (fault.equals("static-state") ? allWindows : windows))) / 2;
        double limit = (fault.equals("ignores-absolute") ? 0 : field.absoluteTolerance())
                + (fault.equals("loose") ? 1e4 : fault.equals("strict") ? 1e-3 : 1) * tolerance * scale
                + (fault.equals("no-floor") ? 0 : 1e-13 * field.peak());
        double first = firstLimits.computeIfAbsent(field.name(), name -> limit);
        double largest = largestChanges.merge(field.name(), field.changeNorm(sample), Math::max);
        return fault.equals("runs-away") ? limit : Math.min(limit, Math.max(first, 0.1 * largest));
    }

    private static double[] guess(Iterate iterate) {
        DoubleBuffer x = DoubleBuffer.allocate(iterate.layout().size());
        for (FieldIterate field : iterate.fields()) {
            for (int k = 0; field.isIterated() && k < field.count(); k++) {
                x.put(field.guess(k));
            }
        }
        return x.array();
    }

    @Override
    public void endWindow(boolean converged) {
        windows++;
        countWindow();
    }

    private static void countWindow() {
        allWindows++;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putLong("windows", windows);
    }

    @Override
    public void load(StateReader state) {
        windows = fault.equals("loses-state") ? 0 : state.getLong("windows");
    }
}
