package dev.waveloom.acceptance.robustness;

import static dev.waveloom.acceptance.FormulaSolver.couple;
import static dev.waveloom.acceptance.FormulaSolver.echo;
import static dev.waveloom.acceptance.FormulaSolver.fixedPoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Solvers and meshes at fault. {@link RestartTest} has the lost history, and {@link DoctorTest} the lost state. */
class HardFailureTest {
    @ParameterizedTest
    @MethodSource(AcceleratorSetup.ALL)
    void stopsANanOnEntry(AcceleratorSetup method, @TempDir Path out) {
        Simulation simulation = fixedPoint(new double[3], (t, x) -> new double[] {1, t > 2 ? Double.NaN : 2, 3});

        Result result = method.on(simulation).set("time.end", 5).out(out).run();

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("solver 'second'", "NaN", "field 'x'", "vertex 1", "t = 3");
        assertThat(Cases.rows(out.resolve("windows.csv"))).hasSize(2);
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.ALL)
    void closesEverySolverWhenOneThrows(AcceleratorSetup method, @TempDir Path out) {
        int iteration = method.isImplicit() ? 2 : 1;
        List<String> closed = new ArrayList<>();
        FormulaSolver first = new FormulaSolver("x", "y", new double[1], (t, x) -> x) {
            @Override
            public void close() {
                closed.add("first");
            }
        };
        FormulaSolver second = new FormulaSolver("y", "x", new double[1], (t, y) -> new double[] {Math.exp(t * t)}) {
            private int passes;

            @Override
            public void advance(Window window) {
                if (window.start() == 2 && ++passes == iteration) {
                    throw new IllegalStateException("the matrix is singular");
                }
                super.advance(window);
            }

            @Override
            public void close() {
                closed.add("second");
                throw new IllegalStateException("it cannot even close");
            }
        };

        Result result =
                method.on(couple(first, second)).set("time.end", 5).out(out).run();

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message())
                .contains("window 3 (t = 2 to 3), iteration " + iteration, "solver 'second'", "field 'x'", "singular");
        assertThat(closed).containsExactlyInAnyOrder("first", "second");
        assertThat(out.resolve("failure.log")).content().contains("HardFailureTest");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parallel-implicit", "parallel-explicit"})
    @Timeout(120)
    void doesNotWaitForThePartnerOfASolverThatThrows(String scheme) {
        FormulaSolver waiting = new FormulaSolver("x", "y", new double[1], (t, x) -> {
            try {
                new CountDownLatch(1).await();
                return x;
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        FormulaSolver broken = new FormulaSolver("y", "x", new double[1], (t, y) -> {
            throw new ArithmeticException("the matrix is singular");
        });

        Result result = couple(waiting, broken).set("coupling.scheme", scheme).run();

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("solver 'second'", "singular");
    }

    @Test
    void aFailureAfterUnconvergedWindowsMentionsThem() {
        Result result = Cases.with(
                        fixedPoint(new double[1], (t, x) -> new double[] {3 - 20 * x[0]}),
                        "time.end=100",
                        "acceleration.type=none",
                        "coupling.on-failure=continue")
                .run();

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("Infinity", result.windows() + " windows did not converge");
    }

    @Test
    void refusesDuplicateVerticesInARadialBasisMapping() {
        Port doubled = Port.output("x", Mesh.of("wall", 2, 0, 0, 1, 0, 1, 0, 2, 0));
        Port other = Port.input("x", Mesh.of("fluid", 2, 0, 0, 0.5, 0, 2, 0));
        FormulaSolver first = new FormulaSolver("x", "y", new double[1], (t, x) -> x) {
            @Override
            public List<Port> ports() {
                return List.of(other, output);
            }
        };
        FormulaSolver second = new FormulaSolver("y", "x", new double[1], (t, y) -> y) {
            @Override
            public List<Port> ports() {
                return List.of(input, doubled);
            }
        };

        assertThatThrownBy(couple(first, second)
                        .set("fields.x.mapping.type", "rbf")
                        .set("fields.x.mapping.method", "global")::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("fields.x.mapping", "'wall'", "1 and 2", "(1, 0)");
    }

    @Test
    void aSolverThatStopsShortOfTheWindowsEndFails() {
        FormulaSolver lazy = new FormulaSolver("y", "x", new double[1], (t, y) -> y) {
            @Override
            public void advance(Window window) {
                window.write(output, 0.9, new double[1]);
            }
        };

        Result result = couple(echo(0), lazy).run();

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("solver 'second'", "field 'x' last at t = 0.9", "t = 1");
    }
}
