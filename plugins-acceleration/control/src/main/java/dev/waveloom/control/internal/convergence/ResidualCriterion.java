package dev.waveloom.control.internal.convergence;

import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.control.internal.Stateless;
import java.util.List;

/**
 * A window has converged when every measured sample of every measured field has
 *
 * <pre>‖new − old‖ ≤ absolute + relative·‖new‖ + 10⁻¹³·peak.</pre>
 *
 * The last term keeps a field that passes through zero from asking for less than round-off. A {@link FalseConvergence}
 * does not pass.
 */
final class ResidualCriterion implements ConvergenceCriterion, Stateless {
    private List<SampleResidual> first = List.of();

    @Override
    public Assessment assess(Iterate iterate) {
        List<SampleResidual> residuals =
                iterate.fields().stream().map(SampleResidual::worstOf).toList();
        List<Measurement> measurements =
                residuals.stream().map(SampleResidual::measurement).toList();
        if (iterate.number() == 1) {
            first = residuals;
        }
        // If x itself is not measured, a first output that equals the last window's proves nothing.
        boolean comparable = iterate.number() > 1
                || iterate.fields().stream().anyMatch(field -> field.isIterated() && field.isMeasured());
        if (!comparable || !residuals.stream().allMatch(SampleResidual::passes)) {
            return Assessment.of(Verdict.CONTINUE, measurements);
        }
        return FalseConvergence.between(first, residuals)
                .map(field -> Assessment.of(Verdict.DIVERGING, measurements)
                        .withExplanation(field.describe(iterate.number())))
                .orElseGet(() -> Assessment.of(Verdict.CONVERGED, measurements));
    }
}
