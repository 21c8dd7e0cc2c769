package dev.waveloom.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.waveloom.api.Context;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.PredictorProvider;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.interpolation.InterpolatorProvider;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.api.window.WindowControllerProvider;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs each contract on a sound plugin, and on that plugin with one fault at a time. */
class ContractsTest {
    private static final ThreadLocal<Map<String, ?>> FAULT = ThreadLocal.withInitial(Map::of);

    static class Accelerators extends AcceleratorContract {
        @Override
        protected AcceleratorProvider provider() {
            return new SecantAccelerator.Factory();
        }

        @Override
        protected Map<String, ?> options() {
            return FAULT.get();
        }
    }

    static class Predictors extends PredictorContract {
        @Override
        protected PredictorProvider provider() {
            return new LinearPredictor.Factory();
        }

        @Override
        protected Map<String, ?> options() {
            return FAULT.get();
        }

        @Override
        protected int exactDegree() {
            return 1;
        }
    }

    static class Interpolators extends InterpolatorContract {
        @Override
        protected InterpolatorProvider provider() {
            return new LinearInterpolator.Factory();
        }

        @Override
        protected Map<String, ?> options() {
            return FAULT.get();
        }

        @Override
        protected int exactDegree(int steps) {
            return 1;
        }
    }

    static class Mappings extends MappingContract {
        @Override
        protected MappingProvider provider() {
            return new NearestMapping.Factory();
        }

        @Override
        protected Map<String, ?> options() {
            return FAULT.get();
        }
    }

    static class MappingsThatShareTies extends Mappings {
        @Override
        protected boolean sharesTies() {
            return true;
        }
    }

    static class Solvers extends SolverContract {
        @Override
        protected SolverProvider provider() {
            return new DecaySolver.Factory();
        }

        @Override
        protected Map<String, ?> options() {
            return FAULT.get();
        }
    }

    static class AcceleratorsAtHighGain extends Accelerators {
        @Override
        protected double gain() {
            return 3;
        }
    }

    static class Criteria extends ConvergenceCriterionContract {
        @Override
        protected ConvergenceCriterionProvider provider() {
            return new ChangeCriterion.Factory();
        }

        @Override
        protected Map<String, ?> options() {
            return FAULT.get();
        }
    }

    static class Controllers extends WindowControllerContract {
        @Override
        protected WindowControllerProvider provider() {
            return new SlopeController.Factory();
        }

        @Override
        protected Map<String, ?> options() {
            return FAULT.get();
        }
    }

    static class Writers extends ResultWriterContract {
        @Override
        protected ResultWriterProvider provider() {
            return new PeakWriter.Factory();
        }

        @Override
        protected Map<String, ?> options() {
            return FAULT.get();
        }
    }

    static class CriteriaThatBoundTheError extends Criteria {
        @Override
        protected boolean boundsError() {
            return true;
        }
    }

    static class Unlisted extends Mappings {
        @Override
        protected MappingProvider provider() {
            return new Misnamed();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Accelerators, none",
        "Accelerators, plain",
        "Accelerators, slow",
        "AcceleratorsAtHighGain, none",
        "Predictors, none",
        "Interpolators, none",
        "Mappings, none",
        "Solvers, none",
        "Criteria, none",
        "Criteria, probing",
        "CriteriaThatBoundTheError, strict",
        "Controllers, none",
        "Writers, none"
    })
    void aSoundPluginPassesEveryTest(String contract, String variant) throws Exception {
        TestExecutionSummary summary = run(contract, variant);
        assertThat(summary.getFailures())
                .extracting(TestExecutionSummary.Failure::getException)
                .isEmpty();
        assertThat(summary.getTestsSucceededCount())
                .isEqualTo(summary.getTestsFoundCount())
                .isGreaterThan(8);
    }

    @ParameterizedTest
    @CsvSource({
        "Accelerators, wrong-sign, solvesALinearProblem",
        "Accelerators, misses-element, solvesALinearProblem",
        "Accelerators, changes-input, solvesALinearProblem",
        "Accelerators, keeps-array, solvesALinearProblem",
        "Accelerators, unguarded, staysFiniteOnEqualResiduals",
        "Accelerators, unguarded, staysFiniteOnAZeroResidual",
        "Accelerators, insists, offersAnotherInputOrNoneAfterARejection",
        "Accelerators, ignores-regrid, followsAChangeOfTheTimeGrid",
        "Accelerators, static-state, sharesNothingBetweenInstances",
        "Accelerators, loses-state, restartsBitForBit",
        "Accelerators, writes-in-factory, isCreatedAndClosedWithoutARun",
        "AcceleratorsAtHighGain, plain, solvesALinearProblem",
        "Predictors, drifts, keepsASteadyState",
        "Predictors, overshoots, continuesPolynomials",
        "Predictors, unguarded, copesWithAChangeAfterSteadyWindows",
        "Predictors, keeps-array, copesWithWindowsThatShrinkAndGrow",
        "Predictors, regrids-in-place, followsAChangeOfTheTimeGrid",
        "Predictors, loses-state, restartsBitForBit",
        "Interpolators, assumes-even, passesThroughUnevenSamplesHoweverFew",
        "Interpolators, assumes-even, reproducesConstantsAndPolynomials",
        "Interpolators, needs-two-steps, passesThroughUnevenSamplesHoweverFew",
        "Interpolators, ignores-borrowed, copesWithAnyNumberOfBorrowedSamples",
        "Interpolators, changes-input, passesThroughEvenSamples",
        "Mappings, loses-constants, mapsBetweenCurves",
        "Mappings, wrong-transpose, mapsBetweenCurves",
        "Mappings, does-not-clear, mapsBetweenCurves",
        "Mappings, mixes-components, mapsOrRefusesSurfaces",
        "Mappings, relative-epsilon, isAsAccurateFarFromTheOrigin",
        "Mappings, absolute-epsilon, isAsAccurateInOtherUnits",
        "Mappings, assumes-order, isAsAccurateInAnyOrderOfVertices",
        "Mappings, overshoots, doesNotExtrapolateOffABowedSheet",
        "Mappings, overshoots, doesNotOscillateOnStretchedCells",
        "Mappings, interpolates-loads, keepsTheSumOfLoads",
        "MappingsThatShareTies, none, mapsOrRefusesTies",
        "Solvers, restores-half, repeatsARestoredWindow",
        "Solvers, restores-half, forgetsARejectedInput",
        "Solvers, restores-half, recoversFromAnInterruptedPass",
        "Solvers, caches-step, repeatsARejectedWindowAtASmallerSize",
        "Solvers, saves-half, restartsBitForBit",
        "Solvers, miscounts, writesAsManySamplesAsItAnnounces",
        "Solvers, stops-short, repeatsARestoredWindow",
        "Solvers, reads-ahead, repeatsARestoredWindow",
        "Criteria, loose, acceptsSolvedWindowsWithoutAWarning",
        "Criteria, warns, acceptsSolvedWindowsWithoutAWarning",
        "Criteria, keeps-iterate, acceptsSolvedWindowsWithoutAWarning",
        "Criteria, measures-twice, acceptsSolvedWindowsWithoutAWarning",
        "Criteria, short-probe, acceptsSolvedWindowsWithoutAWarning",
        "Criteria, first-field, testsEverySampleOfEveryField",
        "Criteria, last-sample, testsEverySampleOfEveryField",
        "Criteria, iterated-only, testsAFieldThatIsNotIterated",
        "Criteria, trusts-first-output, iteratesAgainIfXIsNotMeasured",
        "Criteria, no-units, worksInAnyUnits",
        "Criteria, no-floor, acceptsAFieldThatPassesThroughZero",
        "Criteria, ignores-absolute, meetsAnAbsoluteToleranceAboveTheNoise",
        "Criteria, calls-noise-converged, doesNotCallNoiseConverged",
        "Criteria, accepts-stall, refusesADivergingIteration",
        "Criteria, runs-away, refusesAProblemWithNoSolution",
        "Criteria, warns-if-explicit, assessesAnExplicitSchemeWithoutAWarning",
        "Criteria, static-state, sharesNothingBetweenInstances",
        "Criteria, loses-state, restartsBitForBit",
        "CriteriaThatBoundTheError, none, copesWithSlowConvergenceAtALargeOffset",
        "Controllers, needs-two-samples, copesWithOneSamplePerWindow",
        "Controllers, unguarded, copesWithFieldsThatAreZeroOrSteady",
        "Controllers, never-grows, recoversFromRetries",
        "Controllers, retries-same-size, recoversFromRetries",
        "Controllers, keeps-buffer, keepsNoLentBuffer",
        "Controllers, static-state, sharesNothingBetweenInstances",
        "Controllers, loses-state, restartsBitForBit",
        "Writers, ignores-values, writesTheRunWithoutAWarning",
        "Writers, half-row, writesTheRunWithoutAWarning",
        "Writers, leaves-folder, writesTheRunWithoutAWarning",
        "Writers, opens-late, writesTheRunWithoutAWarning",
        "Writers, closes-stream, writesTheRunWithoutAWarning",
        "Writers, keeps-snapshot, writesTheRunWithoutAWarning",
        "Writers, needs-domains, writesTheRunWithoutAWarning",
        "Writers, needs-two-vertices, copesWithAnyMesh",
        "Writers, overflows, copesWithZerosAndExtremeValues",
        "Writers, keeps-buffer, keepsNoLentBuffer",
        "Writers, default-locale, writesTheSameInEveryLocale",
        "Writers, static-state, sharesNothingBetweenInstances",
        "Writers, writes-in-open, restartsBitForBit",
        "Writers, loses-state, restartsBitForBit"
    })
    void aFaultFailsTheTestThatIsMeantForIt(String contract, String fault, String test) throws Exception {
        assertThat(failedTests(run(contract, fault, test))).containsExactly(test + "()");
    }

    @Test
    void aProviderNeedsAProperNameAndAServiceFile() throws Exception {
        assertThat(failedTests(run("Unlisted", "none")))
                .containsExactlyInAnyOrder("describesItself()", "isListedAsAService()");
    }

    private static List<String> failedTests(TestExecutionSummary summary) {
        return summary.getFailures().stream()
                .map(failure -> failure.getTestIdentifier().getDisplayName())
                .toList();
    }

    /** Runs one test of a contract, or all if none is named. */
    private static TestExecutionSummary run(String contract, String fault, String... test)
            throws ClassNotFoundException {
        FAULT.set(Map.of("fault", fault));
        Class<?> tests = Class.forName(ContractsTest.class.getName() + "$" + contract);
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(test.length == 0 ? selectClass(tests) : selectMethod(tests, test[0]))
                                .filters(EngineFilter.includeEngines("junit-jupiter"))
                                .build(),
                        listener);
        return listener.getSummary();
    }

    private static final class Misnamed extends FaultyProvider implements MappingProvider {
        @Override
        public String name() {
            return "My Mapping";
        }

        @Override
        public Mapping create(Context context) {
            return new NearestMapping.Factory().create(context);
        }
    }
}
