package dev.waveloom.control.internal.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.testkit.ConvergenceCriterionContract;
import dev.waveloom.testkit.ConvergenceDriver;
import dev.waveloom.testkit.TestContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuresCriterionTest extends ConvergenceCriterionContract {
    @Override
    protected ConvergenceCriterionProvider provider() {
        return new MeasuresCriterionProvider();
    }

    /** In iteration k, u is 101 − 2⁻ᵏ and has changed by 2⁻ᵏ; f is 1 − 4⁻ᵏ and has changed by 3·4⁻ᵏ. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            field=u type=relative                                                                | 4
            field=u type=relative tolerance=1e-5                                                 | 10
            field=u type=absolute absolute-tolerance=1e-3                                        | 10
            field=u type=residual-relative                                                       | 11
            field=u tolerance=1e-5 absolute-tolerance=0.0015                                     | 10
            field=u tolerance=1e-5 absolute-tolerance=0.1                                        | 4
            field=u; field=f                                                                     | 6
            field=u suffices=true; field=f                                                       | 4
            field=u suffices=true; field=f strict=true; field=f tolerance=1e-9                   | 6
            field=u suffices=true tolerance=1e-9; field=f                                        | 24
            """)
    void stopsWhereTheDefinitionsSay(String measures, int iterations) {
        ConvergenceDriver.Outcome outcome = solve(measures, 100);
        assertThat(outcome.verdict()).isEqualTo(Verdict.CONVERGED);
        assertThat(outcome.iterations()).isEqualTo(iterations);
    }

    @ParameterizedTest
    @CsvSource({"field=u; field=f strict=true, true", "field=u strict=true; field=f, false"})
    void stopsTheRunOnlyForAnUnmetStrictMeasure(String measures, boolean stops) {
        Assessment last = solve(measures, 5).assessments().get(4);
        assertThat(last.verdict()).isEqualTo(Verdict.CONTINUE);
        assertThat(last.stopsOnFailure()).isEqualTo(stops);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            field=u; type=relative | in measure 2, the option 'field' is required
            field=u limit=1        | no option is called 'limit'
            field=u tolerance=2    | tolerance:
            field=u strict=maybe   | strict:
            field=v                | no measured field is called 'v'; choose from 'u', 'f'
            """)
    void refuses(String measures, String words) {
        assertThatThrownBy(() -> solve(measures, 5))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(words);
    }

    @Test
    void trustsAFirstIterationOnRequest() {
        Layout layout = Layout.of(0, 1).withField("flux", new double[] {1}, 1).withField("u", new double[] {1}, 1);
        TestContext context = TestContext.of(provider(), Map.of("trust-first-iteration", true));
        ConvergenceDriver.Outcome outcome = new ConvergenceDriver(provider().create(context), 1e-3, 10)
                .withNonIteratedField("flux")
                .withUnmeasuredField("u")
                .solve(layout, x -> new double[] {x[0], 1 + x[0] / 2});
        assertThat(outcome.iterations()).isEqualTo(1);
    }

    private ConvergenceDriver.Outcome solve(String measures, int limit) {
        List<Map<String, String>> tables = Arrays.stream(measures.split("; ", -1))
                .map(table -> Arrays.stream(table.split(" ", -1))
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])))
                .toList();
        Layout layout = Layout.of(0, 1).withField("u", new double[] {100}, 1).withField("f", new double[1], 1);
        return new ConvergenceDriver(
                        provider().create(TestContext.of(provider(), Map.of("measures", tables))), 1e-3, limit)
                .solve(layout, x -> new double[] {(101 + x[0]) / 2, (3 + x[1]) / 4});
    }
}
