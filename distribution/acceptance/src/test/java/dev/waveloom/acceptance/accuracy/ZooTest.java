package dev.waveloom.acceptance.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.acceptance.accuracy.ZooRun.FieldError;
import dev.waveloom.run.Reason;
import dev.waveloom.run.Status;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The criterion {@code error} against each window's true error. */
class ZooTest {
    private static final String CATALOGUE = "dev.waveloom.acceptance.accuracy.Catalogue#";
    private static final double TOLERANCE = 1e-4;

    @ParameterizedTest
    @MethodSource(CATALOGUE + "healthy")
    void meetsTheToleranceWithoutAWarning(Problem problem) {
        assertMeets(new ZooRun(problem), TOLERANCE);
    }

    @ParameterizedTest
    @MethodSource(CATALOGUE + "noisy")
    void reportsTheAccuracyThatNoiseAllows(Problem problem) {
        ZooRun run = new ZooRun(problem);
        assertThat(run.result.status()).as(run.result.message()).isEqualTo(Status.CONVERGED);
        assertThat(run.warnings).singleElement().asString().contains("noise", "estimated error");
        assertThat(run.errors())
                .anyMatch(field -> field.reason() == Reason.NOISE)
                .allMatch(field -> field.error() <= TOLERANCE * field.change()
                        || (field.reason() == Reason.NOISE && field.error() <= 2 * field.reported()));
    }

    @ParameterizedTest
    @MethodSource(CATALOGUE + "unsolvable")
    void failsWhereThereIsNoSolution(Problem problem) {
        for (String accelerator : new String[] {"auto", "iqn-ils", "aitken"}) {
            ZooRun run = new ZooRun(problem, "convergence.type=error", "acceleration.type=" + accelerator);
            assertThat(run.result.status()).as(accelerator).isEqualTo(Status.NOT_CONVERGED);
            assertThat(run.result.windows()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"iqn-ils", "iqn-imvj", "ibqn-ls", "aitken"})
    void servesOtherAccelerators(String type) {
        for (Problem problem : new Problem[] {
            Zoo.contact(300, t -> 1e4), Zoo.heat(1).withSteps(3, 5), Zoo.piston(100, 5), Catalogue.spike()
        }) {
            assertMeets(new ZooRun(problem, "convergence.type=error", "acceleration.type=" + type), TOLERANCE);
        }
    }

    /** Noise stalls the iteration of a block method too, although its probes prove less. */
    @Test
    void acceptsNoiseUnderABlockMethod() {
        ZooRun run = new ZooRun(
                Zoo.heat(1).withSteps(3, 5).withRandomNoise(1e-4),
                "convergence.type=error",
                "acceleration.type=ibqn-ls");
        assertThat(run.result.status()).isEqualTo(Status.CONVERGED);
        assertThat(run.errors()).allMatch(field -> field.error() <= 2 * field.reported());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-7, 1e-10})
    void meetsOtherTolerances(double tolerance) {
        for (Problem problem : new Problem[] {
            Zoo.heat(10).withSteps(2, 3),
            Zoo.piston(100, 3),
            Zoo.contact(300, t -> 1e4).parallel(),
            Catalogue.settles()
        }) {
            assertMeets(new ZooRun(problem, "coupling.tolerance=" + tolerance), tolerance);
        }
    }

    /** Under this added mass the last bit of x moves the residual by more than the tolerance. */
    @Test
    void returnsToTheBestIterateWhereItGetsNoCloser() {
        ZooRun run = new ZooRun(Zoo.piston(1e5, 1), "coupling.tolerance=1e-10");
        assertThat(run.result.status()).as(run.result.message()).isEqualTo(Status.CONVERGED);
        assertThat(run.errors()).allMatch(field -> field.error() <= 1e-9 * field.size());
    }

    @Test
    void endsAtRoundOffWithNoTolerance() {
        ZooRun run = new ZooRun(Zoo.synthetic(20).withSteps(2, 3), "coupling.tolerance=0");
        assertThat(run.result.status()).as(run.result.message()).isEqualTo(Status.CONVERGED);
        assertThat(run.errors()).allMatch(field -> field.error() <= 1e-13 * field.size());
    }

    @Property(tries = 24, seed = "1")
    void meetsTheToleranceOnNonlinearProblems(@ForAll @IntRange(max = 100_000) int seed) {
        assertMeets(new ZooRun(Zoo.nonlinear(seed)), TOLERANCE);
    }

    /** An early step throws one field far beyond its range, which must not become that field's unit. */
    @ParameterizedTest
    @ValueSource(ints = {20, 65})
    void recoversFromAnOvershootInAParallelScheme(int seed) {
        ZooRun run = new ZooRun(Zoo.nonlinear(seed).parallel(), "convergence.type=residual");
        assertThat(run.result.status()).as(run.result.message()).isEqualTo(Status.CONVERGED);
    }

    /** A power of two changes no bit. */
    @Property(tries = 10, seed = "1")
    void doesNotDependOnUnits(
            @ForAll @IntRange(min = -300, max = 300) int ofY,
            @ForAll @IntRange(min = -300, max = 300) int ofX,
            @ForAll boolean inParallel) {
        Problem problem = heat(inParallel);
        ZooRun scaled = new ZooRun(problem.converted(Math.scalb(1.0, ofY), 0, Math.scalb(1.0, ofX), 0));
        assertSame(scaled, Math.scalb(1.0, ofX), 0, new ZooRun(problem));
    }

    @Property(tries = 10, seed = "1")
    void doesNotDependOnOffsets(
            @ForAll @IntRange(min = -100_000, max = 100_000) int ofY,
            @ForAll @IntRange(min = -100_000, max = 100_000) int ofX,
            @ForAll boolean inParallel) {
        Problem problem = heat(inParallel);
        assertSame(new ZooRun(problem.converted(1, ofY, 1, ofX)), 1, ofX, new ZooRun(problem));
    }

    /** The limit that docs/concepts.md states, and its remedy. */
    @ParameterizedTest
    @CsvSource({"1e-4, false", "1e-6, true"})
    void seesAModeOnlyIfItContractsByMoreThanTheTolerance(double tolerance, boolean isSeen) {
        Problem problem = Zoo.linear(t -> Zoo.append(Zoo.between(-1, 0.5, 19), 0.9999), Zoo::waves, 20);
        ZooRun run = new ZooRun(problem, "coupling.tolerance=" + tolerance);
        assertThat(run.errors().stream().allMatch(field -> field.error() <= tolerance * field.change()))
                .isEqualTo(isSeen);
    }

    @Test
    void acceptsAGoodGuessAfterOneIteration() {
        assertThat(new ZooRun(Catalogue.steady()).meanIterations()).isOne();
        assertThat(new ZooRun(Zoo.scalar((x, t) -> 600 + t - x, (y, t) -> y, 300, 20)).meanIterations())
                .isLessThan(1.3);
    }

    @Test
    void residualWarnsOfNoProblemThatItSolves() {
        for (Named<Problem> problem : Catalogue.healthy().toList()) {
            ZooRun run = new ZooRun(problem.getPayload(), "convergence.type=residual");
            if (run.result.status() == Status.CONVERGED) {
                // The flux is wrong by as much as it changes, once the temperature moves by less than the tolerance.
                boolean isFooled = problem.getName().startsWith("offset")
                        || problem.getName().equals("cooling in parallel");
                assertThat(run.warnings).as(problem.getName()).hasSize(isFooled ? 1 : 0);
            }
        }
    }

    /** The flux dies away to the round-off of the temperature, and is then tested against its own size. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-7, 1e-9})
    void settlesUnderResidualInAParallelScheme(double tolerance) {
        ZooRun run =
                new ZooRun(Zoo.cooling().parallel(), "convergence.type=residual", "coupling.tolerance=" + tolerance);
        assertThat(run.result.status()).as(run.result.message()).isEqualTo(Status.CONVERGED);
        assertThat(run.windows).allMatch(window -> window.iterations() <= 20);
    }

    private static Problem heat(boolean inParallel) {
        Problem problem = Zoo.heat(1).withSteps(2, 3);
        return inParallel ? problem.parallel() : problem;
    }

    private static void assertSame(ZooRun run, double unit, double offset, ZooRun reference) {
        assertMeets(run, TOLERANCE);
        assertThat(run.meanIterations()).isBetween(0.9 * reference.meanIterations(), 1.1 * reference.meanIterations());
        double[] end = run.second.windows.get(5).samples()[2];
        assertThat(Zoo.each(end.length, i -> end[i] / unit - offset))
                .containsExactly(reference.second.windows.get(5).samples()[2], within(TOLERANCE));
    }

    /** Beyond the tolerance there may be only the round-off of the window's larger field, or what is left of a zero. */
    private static void assertMeets(ZooRun run, double tolerance) {
        assertThat(run.result.status()).as(run.result.message()).isEqualTo(Status.CONVERGED);
        assertThat(run.warnings).isEmpty();
        List<FieldError> errors = run.errors();
        double zero =
                1e-28 * errors.stream().mapToDouble(FieldError::size).max().orElseThrow();
        for (int i = 0; i < errors.size(); i++) {
            FieldError field = errors.get(i);
            double roundOff = 1e-11 * Math.max(field.size(), errors.get(i ^ 1).size());
            assertThat(field.error()).as("%s", field).isLessThanOrEqualTo(tolerance * field.change() + roundOff + zero);
        }
    }
}
