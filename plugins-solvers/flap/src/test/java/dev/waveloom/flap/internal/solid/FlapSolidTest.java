package dev.waveloom.flap.internal.solid;

import static dev.waveloom.flap.internal.ConvergenceOrder.orders;
import static dev.waveloom.flap.internal.ConvergenceOrder.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.testkit.SolverDriver;
import dev.waveloom.testkit.SolverDriver.Inputs;
import dev.waveloom.testkit.TestContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlapSolidTest {
    /** In plane strain a beam bends with the modulus E / (1 − ν²). */
    private static final double PLATE_MODULUS = 4e6 / (1 - 0.3 * 0.3);

    @Test
    void exchangesValuesOnItsWetNodes() {
        try (SolverDriver solid = start(Map.of())) {
            Mesh mesh = solid.ports().get(0).mesh();

            assertThat(mesh.size()).isEqualTo(211);
            assertThat(mesh.position(105)).containsExactly(0, 1);
            assertThat(mesh.edges()).hasSize(420).startsWith(0, 1, 1, 2).endsWith(209, 210);
        }
    }

    /** Timoshenko's beam: PL³/3EI from bending, and PL/κGA from shear. One very long step is a static one. */
    @ParameterizedTest
    @CsvSource({"0.1, 1, 0.6", "0.04, 2, 0.15"})
    void bendsAsABeam(double width, double height, double percent) {
        double bending = Math.pow(height, 3) / (3 * PLATE_MODULUS * Math.pow(width, 3) / 12);
        double shear = height / (5.0 / 6 * 4e6 / 2.6 * width);
        try (SolverDriver solid = start(Map.of("flap-width", width, "flap-height", height, "cells-along", 100))) {
            run(solid, onTip(time -> time / 1e5), 1e5);

            assertThat(tip(solid)).isCloseTo(bending + shear, withinPercentage(percent));
        }
    }

    /** Euler and Bernoulli's first mode, ω = 3.516 √(EI / ρAL⁴), after a push that is too gentle to stir the others. */
    @Test
    void swingsAtTheFrequencyOfABeamAndKeepsItsAmplitude() {
        double period = 2 * Math.PI / (3.516015 * Math.sqrt(PLATE_MODULUS * 0.02 * 0.02 / 12 / 3000));
        double dt = period / 200;
        Inputs push = onTip(time -> time < period ? Math.pow(Math.sin(Math.PI * time / period), 4) : 0);
        List<Double> crossings = new ArrayList<>();
        List<Double> speeds = new ArrayList<>();
        try (SolverDriver solid = start(Map.of("flap-width", 0.02, "cells-across", 2, "cells-along", 100))) {
            while (crossings.size() < 4) {
                double before = tip(solid);
                run(solid, push, dt);
                double after = tip(solid);
                if (solid.time() > period && before < 0 && after >= 0) {
                    crossings.add(solid.time() - dt * after / (after - before));
                    speeds.add((after - before) / dt);
                }
            }
        }

        assertThat((crossings.get(3) - crossings.get(0)) / 3).isCloseTo(period, withinPercentage(0.1));
        assertThat(speeds.get(3)).isCloseTo(speeds.get(0), withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3})
    void isSecondOrderInTime(double stepRatio) {
        double[] errors = IntStream.of(40, 80, 160)
                .mapToDouble(count -> waveError(200, steps(0.9, count, stepRatio)))
                .toArray();

        assertThat(Arrays.stream(orders(errors))).allMatch(order -> order > 1.9 && order < 2.1);
    }

    @Test
    void isThirdOrderInSpace() {
        double[] errors = IntStream.of(8, 16, 32)
                .mapToDouble(cells -> waveError(cells, steps(0.9, 6000, 1)))
                .toArray();

        assertThat(Arrays.stream(orders(errors))).allMatch(order -> order > 2.8);
    }

    /** Newmark's method is exact for a constant acceleration, provided that it starts with it. */
    @Test
    void startsWithTheAccelerationOfItsFirstForce() {
        Inputs constant = onTip(time -> 1);
        try (SolverDriver one = start(Map.of());
                SolverDriver many = start(Map.of("steps", 16))) {
            run(one, constant, 1e-6);
            run(many, constant, 1e-6);

            assertThat(tip(one)).isCloseTo(tip(many), withinPercentage(0.1));
        }
    }

    @Test
    void rejectsForcesThatOverflow() {
        try (SolverDriver solid = start(Map.of("density", 1e-3))) {
            assertThatThrownBy(() -> solid.advance(0.5, (port, index, time) -> 1e308 * time))
                    .isInstanceOf(InputRejectedException.class)
                    .hasMessageStartingWith("at t = 0.5, the forces make the flap's motion overflow at (");
        }
    }

    @Test
    void refusesAMeshThatCannotFitIntoMemory() {
        assertThatThrownBy(() -> start(Map.of("cells-along", Integer.MAX_VALUE)))
                .isInstanceOfSatisfying(
                        SetupException.class, e -> assertThat(e.option()).contains("cells-along"));
    }

    /**
     * With no lateral contraction, a pull on the top sends d'Alembert's wave down the flap at a speed of 1. A stress of
     * f'(t), with f = sin⁶ 3t, gives the displacement f(t − depth) until the wave reaches the foot.
     */
    private static double waveError(int cells, double[] steps) {
        Map<String, ?> rod = Map.of(
                "density",
                1,
                "youngs-modulus",
                1,
                "poisson-ratio",
                0,
                "flap-width",
                1.0 / cells,
                "cells-across",
                1,
                "cells-along",
                cells);
        Inputs pull = (port, k, time) -> {
            double simpson = port.mesh().coordinate(k / 2, 0) == 0 ? 4.0 / 6 : 1.0 / 6;
            boolean upOnTop = k % 2 == 1 && port.mesh().coordinate(k / 2, 1) == 1;
            return upOnTop ? simpson / cells * 18 * Math.pow(Math.sin(3 * time), 5) * Math.cos(3 * time) : 0;
        };
        try (SolverDriver solid = start(rod)) {
            run(solid, pull, steps);
            Mesh mesh = solid.ports().get(0).mesh();
            double[] found = solid.value("displacement");
            return Math.sqrt(IntStream.range(0, mesh.size())
                    .mapToDouble(k -> {
                        double since = Math.max(0, solid.time() - (1 - mesh.coordinate(k, 1)));
                        return Math.pow(found[2 * k + 1] - Math.pow(Math.sin(3 * since), 6), 2);
                    })
                    .average()
                    .orElseThrow());
        }
    }

    /** A force along x on the middle of the top. */
    private static Inputs onTip(DoubleUnaryOperator force) {
        return (port, index, time) -> index == port.mesh().size() - 1 ? force.applyAsDouble(time) : 0;
    }

    private static double tip(SolverDriver solid) {
        double[] displacement = solid.value("displacement");
        return displacement[displacement.length / 2 - 1];
    }

    private static SolverDriver start(Map<String, ?> options) {
        FlapSolidProvider provider = new FlapSolidProvider();
        return SolverDriver.start(provider.create(TestContext.of(provider, options)), 0);
    }

    private static void run(SolverDriver solid, Inputs inputs, double... windows) {
        for (double size : windows) {
            solid.advance(size, inputs);
            solid.accept();
        }
    }
}
