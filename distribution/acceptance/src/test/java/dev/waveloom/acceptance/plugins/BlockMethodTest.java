package dev.waveloom.acceptance.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code ibqn-ls} in a run, alone and inside wrappers that know only the first version of the API. */
class BlockMethodTest {
    private static final String WRAPPER = """
            package stranger;
            import dev.waveloom.api.*;
            import dev.waveloom.api.acceleration.*;
            import java.util.List;
            import java.util.function.Supplier;
            public class Wrapper implements AcceleratorProvider {
                static final Option<Supplier<Accelerator>> INNER =
                        Option.plugin("inner", "Takes the steps", Accelerator.class, "ibqn-ls");
                public String name() { return "wrapper"; }
                public String summary() { return "Wraps another accelerator"; }
                public List<Option<?>> options() { return List.of(INNER); }
                public Accelerator create(AcceleratorContext context) {
                    Accelerator inner = context.options().get(INNER).get();
                    return %s;
                }
            }
            """;

    @TempDir
    Path work;

    @Test
    void aForwardingWrapperKeepsTheCallBetweenTheSolvers() throws IOException {
        Result alone = Cases.converged(heat("ibqn-ls"));
        Result wrapped = Cases.converged(heat("wrapper").plugins(wrapper("""
                new ForwardingAccelerator(inner) {
                    public void next(Iteration iteration, double[] next) { super.next(iteration, next); }
                }""")));
        assertThat(wrapped.iterations()).isEqualTo(alone.iterations());
        assertThat(error(wrapped)).isEqualTo(error(alone));
    }

    @Test
    void aWrapperThatHidesItFailsWithTheRemedy() throws IOException {
        Result result = heat("wrapper").plugins(wrapper("inner::next")).run();
        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("ibqn-ls", "ForwardingAccelerator");
    }

    @ParameterizedTest
    @CsvSource({"heat.toml, 0", "heat-contrast.toml, 4", "heat-nonlinear.toml, 0"})
    void reachesTheResultOfQnWi(String example, int reuse) {
        Simulation simulation = Cases.of(example, "time.end=2", "coupling.tolerance=1e-9", "acceleration.type=qn-wi");
        Cases.with(simulation, "solvers.left.cells=4", "solvers.right.cells=4");
        double expected = error(Cases.converged(simulation));
        Result block =
                Cases.converged(Cases.with(simulation, "acceleration.type=ibqn-ls", "acceleration.reuse=" + reuse));
        assertThat(error(block)).isCloseTo(expected, within(1e-7));
    }

    /** The window size and both solvers' steps change, which the reused columns must not mislead. */
    @Test
    void followsErrorControlledSteps() {
        Simulation adaptive = Cases.of("heat-adaptive.toml", "time.end=2", "coupling.tolerance=1e-7")
                .set("solvers.left.cells", 4)
                .set("solvers.right.cells", 4);
        double expected = error(Cases.converged(adaptive.set("acceleration.type", "qn-wi")));
        Result block = Cases.converged(Cases.with(adaptive, "acceleration.type=ibqn-ls", "acceleration.reuse=2"));
        assertThat(error(block)).isCloseTo(expected, withinPercentage(10));
    }

    @Test
    void refusesAParallelSchemeAndAChainOfSolvers() {
        assertThatThrownBy(heat("ibqn-ls").set("coupling.scheme", "parallel-implicit")::run)
                .hasMessageContaining("serial-implicit");
        Simulation strips = Cases.of("heat-strips.toml", "time.end=1", "acceleration.type=ibqn-ls");
        assertThatThrownBy(strips::run).hasMessageContaining("coupling.order");
        Cases.converged(strips.set("coupling.order=[\"middle\", \"left\", \"right\"]"));
    }

    private Path wrapper(String expression) throws IOException {
        return Jar.of(work, List.of(WRAPPER.formatted(expression)))
                .offering("stranger.Wrapper")
                .attribute("Waveloom-Api-Version", 1)
                .writeTo(work.resolve("plugins/wrapper.jar"))
                .getParent();
    }

    private static Simulation heat(String accelerator) {
        return Cases.of("heat.toml", "time.end=2", "acceleration.type=" + accelerator);
    }

    private static double error(Result result) {
        return result.number("solvers.left.l2-error");
    }
}
