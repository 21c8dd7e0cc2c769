package dev.waveloom.acceptance.schemes;

import static dev.waveloom.acceptance.schemes.ScriptedSolver.couple;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Window;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Result;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralSchemesTest {
    /** b and c solve v = 1 + t − 2v, which plain iteration cannot. */
    private final ScriptedSolver c = new ScriptedSolver("f", "v", (t, x, f) -> f);

    private static final String CYCLE = """
            time = { end = 1, window = 0.25 }
            fields.f = { from = "b", to = "c" }
            """;

    @ParameterizedTest
    @ValueSource(strings = {"serial-implicit", "parallel-implicit"})
    void anObserverRunsOnceAWindowOnAcceptedDataWhereverItIsListed(String scheme) {
        ScriptedSolver observer = new ScriptedSolver("v", "", (t, x, v) -> 0);
        Cases.converged(couple(
                        CYCLE + "fields.v = { from = 'c', to = ['b', 'a'] }",
                        observer,
                        new ScriptedSolver("v", "f", (t, x, v) -> 1 + t - 2 * v),
                        c)
                .set("coupling.scheme", scheme));
        assertThat(observer.passes).containsExactly("0.0-0.25", "0.25-0.5", "0.5-0.75", "0.75-1.0");
        assertThat(observer.repeatable).isFalse();
        assertThat(observer.firstValuesRead())
                .containsExactly(new double[] {1.25 / 3, 1.5 / 3, 1.75 / 3, 2.0 / 3}, within(1e-4));
    }

    /** b adds what a gives to its input. */
    private Simulation driven(ScriptedSolver a, String more) {
        return couple(CYCLE + """
                        fields.v = { from = "c", to = "b", combine = "sum" }
                        fields.load = { from = "a", to = "b", input = "v", combine = "sum", scale = -0.5 }
                        probes.v = { field = "v" }
                        probes.load = { field = "load" }
                        coupling.tolerance = 1e-9
                        """ + more, a, new ScriptedSolver("v", "f", (t, x, v) -> 1 - 2 * v), c);
    }

    private static final String SCHEMES = """
            schemes.slow = { solvers = ["a", "b"], scheme = "serial-explicit", window = 0.5 }
            schemes.fast = { solvers = ["b", "c"] }
            """;

    @Test
    void aSourceRunsOnceBeforeTheCycleAndAgainIfTheWindowIsRetried() {
        ScriptedSolver a = new ScriptedSolver("", "load", (t, x, none) -> t);
        assertThat(Cases.converged(driven(a, "")).number("probes.v.final")).isCloseTo(2.0 / 3, within(1e-8));
        assertThat(a.passes).hasSize(4);

        ScriptedSolver again = new ScriptedSolver("", "load", (t, x, none) -> t);
        ScriptedSolver picky = new ScriptedSolver("f", "v", (t, x, f) -> f) {
            @Override
            public void advance(Window window) {
                if (window.start() == 0 && window.size() > 0.2) {
                    throw new InputRejectedException("too long");
                }
                super.advance(window);
            }
        };
        Result result =
                Cases.converged(driven(again, "coupling.on-failure = 'shrink'").solver("c", picky));
        assertThat(again.passes).startsWith("0.0-0.25", "0.0-0.125", "0.125-0.25");
        assertThat(result.number("probes.v.final")).isCloseTo(2.0 / 3, within(1e-8));
    }

    @Test
    void anExplicitSchemeWithALongerWindowFeedsAnImplicitOne(@TempDir Path out) {
        ScriptedSolver a = new ScriptedSolver("", "load", (t, x, none) -> t * t);
        a.steps = 3;
        Cases.converged(driven(a, SCHEMES).set("time.end", 1.25).out(out));
        assertThat(a.passes).containsExactly("0.0-0.5", "0.5-1.0", "1.0-1.25");
        double[] exact = DoubleStream.of(0.25, 0.5, 0.75, 1, 1.25)
                .map(t -> (1 + t * t) / 3)
                .toArray();
        assertThat(Arrays.copyOfRange(Cases.column(out.resolve("probes/v.csv"), "value"), 1, 6))
                .containsExactly(exact, within(1e-8));
        assertThat(Cases.rows(out.resolve("probes/load.csv"))).hasSize(1 + 9);
    }

    @Test
    void aSlowReaderSeesEveryAcceptedSampleOfItsFastWriter() {
        ScriptedSolver a = new ScriptedSolver("seen", "", (t, x, v) -> 0);
        a.steps = 2;
        Cases.converged(couple(
                CYCLE + SCHEMES.replace("[\"a\", \"b\"]", "['c', 'a']") + """
                        fields.v = { from = "c", to = "b" }
                        fields.seen = { from = "c", to = "a", output = "v" }
                        coupling.tolerance = 1e-9
                        """,
                a,
                new ScriptedSolver("v", "f", (t, x, v) -> t * t - 2 * v),
                c));
        assertThat(a.firstValuesRead())
                .containsExactly(
                        DoubleStream.of(0.25, 0.5, 0.75, 1).map(t -> t * t / 3).toArray(), within(1e-8));
    }

    @Test
    void aRunIsSavedOnlyWhereAllSchemesMeetAndResumesToTheSameBits(@TempDir Path whole, @TempDir Path broken) {
        Supplier<Simulation> saving = () -> driven(new ScriptedSolver("", "load", (t, x, none) -> Math.sin(t)), SCHEMES)
                .set("output.restart-every", 1);
        Cases.converged(saving.get().set("time.end", 2).out(whole));
        Cases.converged(saving.get().set("time.end", 1.25).out(broken));
        assertThat(broken.resolve("restart").toFile().list())
                .containsExactlyInAnyOrder("window-000002.restart", "window-000004.restart");
        Cases.converged(saving.get().set("time.end", 2).out(broken).resume());
        for (String file : List.of("probes/v.csv", "probes/load.csv", "iterations.csv")) {
            assertThat(broken.resolve(file)).hasSameTextualContentAs(whole.resolve(file));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            schemes.slow.window=0.3               | schemes.slow.window: must be time.window, 0.25, times a whole number
            schemes.slow.scheme=serial-implicit   | the implicit scheme has the smallest window
            schemes.slow.solvers=["a","bb"]       | did you mean 'b'?
            schemes.slow.solvers=["a","c"]        | fields.load.to: no scheme has both
            coupling.scheme=parallel-implicit     | coupling.scheme: the tables under [schemes] say this
            time.max-window=1                     | need a fixed time.window
            """)
    void whatCannotBeScheduledIsRefused(String change, String message) {
        assertThatThrownBy(
                        Cases.with(driven(new ScriptedSolver("", "load", (t, x, none) -> t), SCHEMES), change)::check)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
