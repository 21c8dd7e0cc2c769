package dev.waveloom.control.internal.convergence;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.control.internal.Stateless;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A window has converged when all its {@link Measure}s are met, or one that suffices and every strict one. A {@link
 * FalseConvergence} does not pass.
 */
final class MeasuresCriterion implements ConvergenceCriterion, Stateless {
    private final boolean trustsFirstIteration;
    private final Map<String, Double> firstChanges = new HashMap<>();
    private List<Measure> measures;
    private List<SampleResidual> first = List.of();

    /** With no measures, each measured field gets one. */
    MeasuresCriterion(List<Measure> measures, boolean trustsFirstIteration) {
        this.measures = measures;
        this.trustsFirstIteration = trustsFirstIteration;
    }

    @Override
    public Assessment assess(Iterate iterate) {
        Map<String, FieldIterate> fields = new LinkedHashMap<>();
        iterate.fields().stream().filter(FieldIterate::isMeasured).forEach(field -> fields.put(field.name(), field));
        if (measures.isEmpty()) {
            measures = fields.keySet().stream().map(Measure::of).toList();
        }
        if (iterate.number() == 1) {
            fields.forEach((name, field) -> firstChanges.put(name, largestChange(field)));
        }
        List<SampleResidual> residuals =
                measures.stream().map(measure -> apply(measure, fields)).toList();
        if (iterate.number() == 1) {
            first = residuals;
        }
        // If x itself is not measured, a first output that equals the last window's proves nothing.
        boolean comparable = iterate.number() > 1
                || trustsFirstIteration
                || residuals.stream().anyMatch(SampleResidual::isIterated);
        return judge(residuals, comparable, iterate.number());
    }

    private Assessment judge(List<SampleResidual> residuals, boolean comparable, int iterations) {
        boolean all = true;
        boolean sufficient = false;
        boolean strictUnmet = false;
        Map<String, SampleResidual> worst = new LinkedHashMap<>();
        for (int m = 0; m < measures.size(); m++) {
            Measure measure = measures.get(m);
            boolean met = residuals.get(m).passes();
            all &= met;
            sufficient |= met && measure.suffices();
            strictUnmet |= !met && measure.strict();
            worst.merge(measure.field(), residuals.get(m), (a, b) -> Measure.excess(b) > Measure.excess(a) ? b : a);
        }
        List<Measurement> measurements =
                worst.values().stream().map(SampleResidual::measurement).toList();
        if (strictUnmet) {
            return Assessment.of(Verdict.CONTINUE, measurements).withStopOnFailure();
        }
        if (!comparable || !(all || sufficient)) {
            return Assessment.of(Verdict.CONTINUE, measurements);
        }
        return FalseConvergence.between(first, residuals)
                .map(field ->
                        Assessment.of(Verdict.DIVERGING, measurements).withExplanation(field.describe(iterations)))
                .orElseGet(() -> Assessment.of(Verdict.CONVERGED, measurements));
    }

    private SampleResidual apply(Measure measure, Map<String, FieldIterate> fields) {
        FieldIterate field = fields.get(measure.field());
        if (field == null) {
            throw new SetupException(
                    MeasuresCriterionProvider.MEASURES,
                    "no measured field is called '" + measure.field() + "'; choose from '"
                            + String.join("', '", fields.keySet()) + "'");
        }
        return measure.apply(field, firstChanges.getOrDefault(measure.field(), 0.0));
    }

    private static double largestChange(FieldIterate field) {
        return IntStream.range(field.firstMeasuredSample(), field.count())
                .mapToDouble(field::changeNorm)
                .max()
                .orElseThrow();
    }
}
