package dev.waveloom.stepping.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.Option;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.testkit.SolverDriver;
import dev.waveloom.testkit.TestContext;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class StepDoublingStepperTest {
    @Test
    void refinesWhereTheInputIsSteep() {
        try (SolverDriver driver = start(Map.of("step-tolerance", 1e-6))) {
            Samples y = driver.advance(1, (port, index, time) -> Math.tanh(100 * (time - 0.8)))
                    .get("y");
            assertThat(y.time(1)).isEqualTo(0.25);
            assertThat(y.count()).isGreaterThan(30);
            assertThat(y.time(y.count() / 2)).isCloseTo(0.8, within(0.02));
            assertThat(y.values(y.count() - 1)[0]).isCloseTo(-0.6, within(1e-3));
        }
    }

    @Test
    void takesAtLeastTheStepsAskedFor() {
        try (SolverDriver driver = start(Map.of("step-tolerance", 1e-6, "steps", 5))) {
            assertThat(steps(driver, 0)).isEqualTo(6);
        }
    }

    @Test
    void aGridThatAlternatesSettlesOnTheFinerUntilTheWindowEnds() {
        try (SolverDriver driver = start(Map.of("step-tolerance", 0.01))) {
            assertThat(DoubleStream.of(0.5, 0, 0.5, 0, 0.5).mapToInt(bend -> steps(driver, bend)))
                    .containsExactly(4, 2, 4, 4, 4);
            driver.advance(1, (port, index, time) -> 0);
            driver.accept();
            assertThat(steps(driver, 0)).isEqualTo(2);
        }
    }

    @Test
    void rejectsAnInputThatNoStepResolves() {
        try (SolverDriver driver = start(Map.of("step-tolerance", 1e-12))) {
            assertThatThrownBy(() -> driver.advance(1, (port, index, time) -> time < 0.3 ? 0 : 1))
                    .isInstanceOf(InputRejectedException.class)
                    .hasMessageContainingAll("t = 0.3", "step-tolerance");
        }
    }

    /** The steps of a rejected pass with a parabola as input. */
    private static int steps(SolverDriver driver, double bend) {
        int steps = driver.advance(1, (port, index, time) -> bend * time * time)
                        .get("y")
                        .count()
                - 1;
        driver.reject();
        return steps;
    }

    private static SolverDriver start(Map<String, ?> options) {
        Integral provider = new Integral();
        return SolverDriver.start(provider.create(TestContext.of(provider, options)), 0);
    }

    /** y′ = f by the trapezoidal rule. */
    private static final class Integral implements SolverProvider, VerifiedModel {
        private final Port f = Port.input("f", Mesh.of("point", 1, 0));
        private final Port y = Port.output("y", f.mesh());

        @Override
        public String name() {
            return "integral";
        }

        @Override
        public String summary() {
            return "Integrates its input";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(SteppingSolver.STEPS, SteppingSolver.STEP_TOLERANCE);
        }

        @Override
        public Solver create(SolverContext context) {
            return SteppingSolver.verified(context, this, "error");
        }

        @Override
        public List<Port> ports() {
            return List.of(f, y);
        }

        @Override
        public double[] initialState(double time) {
            return new double[1];
        }

        @Override
        public void step(Step step, double[] from, double[] to) {
            double[] atStart = new double[1];
            step.window().read(f, step.start(), atStart);
            step.window().read(f, step.end(), to);
            to[0] = from[0] + step.size() * (atStart[0] + to[0]) / 2;
        }

        @Override
        public void output(Port port, double time, double[] state, double[] values) {
            values[0] = state[0];
        }

        @Override
        public int order() {
            return 2;
        }

        @Override
        public double norm(double[] state) {
            return Math.abs(state[0]);
        }

        @Override
        public double error(double time, double[] state) {
            return 0;
        }
    }
}
