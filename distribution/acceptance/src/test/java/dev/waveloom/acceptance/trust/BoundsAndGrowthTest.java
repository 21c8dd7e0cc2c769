package dev.waveloom.acceptance.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsAndGrowthTest {
    private final List<String> warnings = new ArrayList<>();

    private Simulation heard(Simulation simulation) {
        return simulation.set("time.window", 0.1).listener(new Listener() {
            @Override
            public void warned(String message) {
                warnings.add(message);
            }
        });
    }

    /** A fraction falls to 0 and stays there, so extrapolation and splines both undershoot. */
    @ParameterizedTest
    @ValueSource(strings = {"serial-implicit", "parallel-implicit", "serial-explicit"})
    void noReaderIsGivenAValueOutsideTheBounds(String scheme) {
        List<Double> read = new ArrayList<>();
        Supplier<Simulation> fraction = () -> Cases.with(
                heard(FormulaSolver.couple(
                        new FormulaSolver("x", "y", new double[] {1}, (t, x) -> {
                                    read.add(x[0]);
                                    return x;
                                })
                                .withSteps(7),
                        new FormulaSolver("y", "x", new double[] {1}, (t, y) -> new double[] {Math.max(0, 1 - 2.2 * t)})
                                .withSteps(4))),
                "coupling.scheme=" + scheme,
                "predictor.type=polynomial");
        Cases.converged(fraction.get());
        assertThat(Collections.min(read)).isNegative();
        read.clear();
        Cases.converged(fraction.get().set("fields.x.min", 0).set("fields.x.max", 1));
        assertThat(read).allMatch(value -> value >= 0 && value <= 1).contains(0.0);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aSolverThatWritesOutsideTheBoundsIsNamedOnce() {
        Cases.converged(heard(FormulaSolver.fixedPoint(new double[2], (t, x) -> new double[] {0, 2 * t}))
                .set("fields.x.max", 1));
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("field 'x'", "solver 'second' wrote 1.2 at t = 0.6 and (1)", "above its max");
    }

    @Test
    void theBoundsOfARescaledFieldAreInItsReadersUnits() {
        Cases.converged(heard(FormulaSolver.fixedPoint(new double[1], (t, x) -> new double[] {2 * t}))
                .set("fields.x.scale", -10)
                .set("fields.x.offset", 300)
                .set("fields.x.min", 290));
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("wrote 1.2 at t = 0.6", "288 for its readers", "below its min");
    }

    @Test
    void boundsInTheWrongOrderAreRefused() {
        assertThatThrownBy(FormulaSolver.fixedPoint(new double[1], (t, x) -> x)
                        .set("fields.x.min", 1)
                        .set("fields.x.max", 0)::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("fields.x.max: must be above min, 1");
    }

    @ParameterizedTest
    @CsvSource({
        "serial-explicit, -3, 5",
        "parallel-explicit, -3, 5",
        "serial-explicit, 3, 5",
        "parallel-explicit, -1.2, 10"
    })
    void anExplicitRunThatBlowsUpSaysSo(String scheme, double gain, double end) {
        heard(FormulaSolver.fixedPoint(new double[1], (t, x) -> new double[] {1 + gain * x[0]}))
                .set("coupling.scheme", scheme)
                .set("time.end", end)
                .run();
        assertThat(warnings).singleElement().asString().contains("unstable", "implicit coupling.scheme");
    }

    @Test
    void soDoesOneThatOverflows() {
        Simulation simulation = heard(FormulaSolver.fixedPoint(new double[1], (t, x) -> new double[] {1 + 100 * x[0]}));
        assertThat(simulation
                        .set("coupling.scheme", "serial-explicit")
                        .set("time.end", 50)
                        .run()
                        .status())
                .isEqualTo(Status.FAILED);
        assertThat(warnings).singleElement().asString().contains("unstable");
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial-explicit", "parallel-explicit"})
    void stableExplicitRunsAreQuiet(String scheme) {
        Cases.converged(heard(FormulaSolver.fixedPoint(new double[] {2}, (t, x) ->
                        new double[] {3 * Math.exp(3 * t) - 0.5 * x[0]}))
                .set("coupling.scheme", scheme)
                .set("time.end", 5));
        Cases.converged(heard(Cases.of("oscillator.toml", "coupling.scheme=" + scheme, "acceleration.type=none"))
                .set("time.window", 0.005));
        assertThat(warnings).isEmpty();
    }
}
