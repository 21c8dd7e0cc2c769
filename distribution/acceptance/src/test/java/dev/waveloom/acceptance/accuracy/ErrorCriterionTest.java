package dev.waveloom.acceptance.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Reason;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The criterion {@code error} with the rest of a run: further fields, limits, rejections, restarts and large meshes. */
class ErrorCriterionTest {
    private static final Problem CONTACT = Zoo.contact(300, t -> 1e3);

    /** A second pair of solvers exchanges fields that are at rest, or that are nothing but round-off or noise. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, true, serial-implicit",
        "0, 0, true, parallel-implicit",
        "293.15, 1e-13, true, serial-implicit",
        "293.15, 1e-13, true, parallel-implicit",
        "0, 1e-17, true, serial-implicit",
        "0, 1e-17, true, parallel-implicit",
        "5, 1, false, serial-implicit",
        "5, 1, false, parallel-implicit"
    })
    void aFieldThatMeansNothingNeitherBlocksNorHidesTheOthers(
            double level, double noise, boolean isMeasured, String scheme) {
        for (Problem problem : List.of(CONTACT, Zoo.heat(1).withWindows(8))) {
            ZooRun run = new ZooRun(
                    problem,
                    simulation -> simulation
                            .solver("third", bystander("q", "p", level, noise))
                            .solver("fourth", bystander("p", "q", level, noise))
                            .set("fields.p={ from = \"third\", to = \"fourth\", measured = " + isMeasured + " }")
                            .set("fields.q={ from = \"fourth\", to = \"third\", measured = " + isMeasured + " }")
                            .set("coupling.scheme", scheme));
            assertRight(run);
            assertThat(run.warnings).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"x, y", "y, x"})
    void theResidualOfAFieldThatIsNotMeasuredStillCounts(String unmeasured, String measured) {
        for (Problem problem : List.of(CONTACT, CONTACT.parallel())) {
            ZooRun run = new ZooRun(problem, "fields." + unmeasured + ".measured=false");
            assertThat(run.errors())
                    .hasSize(20)
                    .filteredOn(field -> field.name().equals(measured))
                    .allMatch(field -> field.error() <= 1e-4 * field.change());
        }
    }

    @Test
    void aWindowThatRunsOutOfIterationsIsAcceptedOnlyIfItsErrorIsSmall() {
        // With the offset the residual test passes throughout, and relaxation gains only a fixed factor a step.
        Problem problem = Zoo.scalar((x, t) -> x, (y, t) -> 1e4 + t + 0.2 * (y - 1e4 - t), 1e4, 3);
        ZooRun near = relaxed(problem, 13);
        assertThat(near.result.status()).isEqualTo(Status.CONVERGED);
        assertThat(near.windows).allMatch(window -> window.reason() == Reason.NOISE);
        assertThat(near.warnings).singleElement().asString().contains("got no closer", "max-iterations");
        assertThat(near.errors()).allMatch(field -> field.error() <= field.reported());
        assertThat(relaxed(problem, 4).result.status()).isEqualTo(Status.NOT_CONVERGED);
    }

    @Test
    void rejectedInputsAndShrunkWindowsLeaveTheResultRight() {
        Random random = new Random(1);
        Model body = CONTACT.second();
        Model.Step fussy = (state, input, t, dt) -> {
            if (random.nextInt(8) == 0 || (dt > 0.06 && Math.abs(t - 0.5) < 0.03)) {
                throw new InputRejectedException("not now");
            }
            return body.step().take(state, input, t, dt);
        };
        ZooRun run = new ZooRun(
                CONTACT.with(CONTACT.first(), Model.of(fussy, body.state(), body.output())),
                "coupling.on-failure=shrink");
        assertThat(run.result.windows()).as(run.result.message()).isGreaterThan(10);
        List<ModelSolver.Accepted> windows = run.second.windows;
        assertThat(windows.get(windows.size() - 1).samples()[0][0]).isCloseTo(309.995, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"error", "residual"})
    void restartsBitForBit(String criterion, @TempDir Path folder) {
        Problem problem = Zoo.heat(1).withSteps(2, 3).withDigits(7);
        String type = "convergence.type=" + criterion;
        List<WindowReport> unbroken = new ZooRun(problem, type).windows;
        new ZooRun(
                problem.withWindows(12),
                run -> Cases.with(run, type, "output.restart-every=1").out(folder));
        ZooRun resumed = new ZooRun(
                problem,
                run -> Cases.with(run, type, "output.restart-every=1")
                        .out(folder)
                        .resume());
        assertThat(resumed.windows.stream().map(window -> List.of(window.iterations(), window.error())))
                .hasSize(8)
                .isEqualTo(unbroken.stream()
                        .skip(12)
                        .map(window -> List.of(window.iterations(), window.error()))
                        .toList());
    }

    /** A field this long is sketched, and all but one of its vertices are solved from the start. */
    @ParameterizedTest
    @ValueSource(ints = {0, 12_345, 49_999})
    void seesOneSlowVertexAmongMany(int vertex) {
        double[] start = Zoo.each(50_000, i -> 300 + 1e-3 * i);
        double[] last = new double[1];
        Simulation simulation = FormulaSolver.fixedPoint(start, (t, x) -> {
            double[] h = start.clone();
            h[vertex] += t + 0.999 * (x[vertex] - start[vertex] - t);
            last[0] = h[vertex];
            return h;
        });
        Cases.converged(simulation.set("time.window", 0.25));
        assertThat(last[0] - start[vertex]).isCloseTo(1, within(0.25e-4));
    }

    /** Against a run at a tolerance near round-off; the adaptive one changes its sample times as it iterates. */
    @ParameterizedTest
    @CsvSource({
        "heat.toml, time.end=4, solvers.left.l2-error, 1e-5",
        "heat-contrast.toml, coupling.measure=window-end, solvers.left.l2-error, 1e-5",
        "heat-nonlinear.toml, time.end=2, solvers.left.l2-error, 1e-5",
        "heat-strips.toml, coupling.scheme=parallel-implicit, solvers.left.l2-error, 1e-5",
        "heat-adaptive.toml, time.end=0.5, probes.middle.final, 1e-4",
        "tube.toml, time.end=1, probes.middle.final, 1e-6"
    })
    void aBundledExampleIsQuietAndNearItsReference(String example, String setting, String number, double bound) {
        List<String> warnings = new ArrayList<>();
        Result result = Cases.converged(byDefault(example, setting).listener(new Listener() {
            @Override
            public void warned(String message) {
                warnings.add(message);
            }
        }));
        Result reference = Cases.converged(byDefault(example, setting).set("coupling.tolerance", 1e-9));
        assertThat(warnings).isEmpty();
        assertThat(result.number(number)).isCloseTo(reference.number(number), within(bound));
    }

    private static Simulation byDefault(String example, String setting) {
        return Cases.of(
                example, setting, "acceleration.type=auto", "convergence.type=error", "coupling.tolerance=1e-4");
    }

    private static ZooRun relaxed(Problem problem, int maxIterations) {
        return new ZooRun(
                problem,
                "convergence.type=error",
                "acceleration.type=relaxation",
                "coupling.max-iterations=" + maxIterations);
    }

    private static FormulaSolver bystander(String reads, String writes, double level, double noise) {
        Random random = new Random(writes.hashCode());
        return new FormulaSolver(
                reads,
                writes,
                Zoo.each(4, i -> level),
                (time, input) -> Zoo.each(4, i -> level + noise * random.nextGaussian()));
    }

    private static void assertRight(ZooRun run) {
        assertThat(run.result.status()).as(run.result.message()).isEqualTo(Status.CONVERGED);
        assertThat(run.errors()).allMatch(field -> field.error() <= 1e-4 * field.change());
    }
}
