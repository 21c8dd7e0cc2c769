package dev.waveloom.flap.internal.fluid;

import static dev.waveloom.flap.internal.ConvergenceOrder.distance;
import static dev.waveloom.flap.internal.ConvergenceOrder.orders;
import static dev.waveloom.flap.internal.ConvergenceOrder.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.Domain;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.testkit.MemoryState;
import dev.waveloom.testkit.SolverDriver;
import dev.waveloom.testkit.SolverDriver.Inputs;
import dev.waveloom.testkit.TestContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlapFluidTest {
    private static final Inputs UNBENT = bent(time -> 0);
    private static final Inputs SWINGING = bent(time -> 0.1 * (1 - Math.cos(3.85 * time)));
    private static final Inputs BENDING = bent(time -> 0.2 * Math.pow(Math.sin(10 * time), 4));
    private static final Map<String, ?> STOKES = Map.of("refinement", 0.3, "initial-flow", "stokes", "force-ramp", 0.1);
    private static final Map<String, ?> COARSE = Map.of("refinement", 0.5);

    /** The figures are those of an independent implementation in NumPy. */
    @Test
    void givesTheReferenceForcesAfterASuddenStart() {
        double[][] expected = {
            {3480.67524002, -502.594061093}, {-454.66512228, 283.091433055}, {217.685276911, 72.127341161}
        };
        try (SolverDriver fluid = start(Map.of())) {
            assertThat(fluid.ports().get(0).mesh().size()).isEqualTo(44);
            assertThat(total(fluid.value("force"))).containsExactly(new double[2], within(0.0));
            for (double[] force : expected) {
                assertThat(total(run(fluid, SWINGING, 0.01))).containsExactly(force, within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2.5})
    void writesForcesOfSecondOrderAfterTheStepSizeHasChanged(double ratio) {
        assertSecondOrder(count -> {
            double[] sizes = steps(0.2, count, ratio);
            Arrays.sort(sizes);
            try (SolverDriver fluid = start(STOKES)) {
                return run(fluid, BENDING, sizes);
            }
        });
    }

    /** A change of size makes the error of the wall's velocity jump, which shows in that step's force but cancels in sum. */
    @Test
    void givesAnImpulseOfSecondOrderIfTheStepSizeAlwaysChanges() {
        assertSecondOrder(count -> {
            try (SolverDriver fluid = start(STOKES)) {
                double[] impulse = new double[fluid.value("force").length];
                for (double size : steps(0.2, count, 2.5)) {
                    double[] before = fluid.value("force");
                    double[] after = run(fluid, BENDING, size);
                    Arrays.setAll(impulse, k -> impulse[k] + size * (before[k] + after[k]) / 2);
                }
                return impulse;
            }
        });
    }

    /** Between the flap and the outlet of a long, narrow channel the flow is Poiseuille's. */
    @Test
    void developsAParabolicProfileAndItsPressureDrop() {
        Solver solver = create(Map.of(
                "initial-flow",
                "stokes",
                "channel-length",
                12,
                "channel-height",
                1,
                "flap-height",
                0.3,
                "density",
                2,
                "viscosity",
                3,
                "inflow",
                0.5));
        Domain domain = solver.domain().orElseThrow();
        int[] inlet = IntStream.range(0, domain.points().size())
                .filter(node -> domain.points().coordinate(node, 0) == -6
                        && domain.values().get("velocity")[2 * node] > 0)
                .toArray();
        double[] heights = Arrays.stream(inlet)
                .mapToDouble(node -> domain.points().coordinate(node, 1))
                .sorted()
                .toArray();
        // By Simpson's rule, each corner that sticks to the wall costs a third of the way to the next node.
        double flux = 0.5 * (1 - (heights[0] + 1 - heights[heights.length - 1]) / 3);
        int near = nearest(domain.points(), 3, 0.5);
        int far = nearest(domain.points(), 4, 0.2);
        double y = domain.points().coordinate(far, 1);
        double[] pressure = domain.values().get("pressure");
        double way = domain.points().coordinate(far, 0) - domain.points().coordinate(near, 0);

        assertThat(domain.values().get("velocity")[2 * far]).isCloseTo(6 * flux * y * (1 - y), withinPercentage(0.01));
        assertThat((pressure[near] - pressure[far]) / way).isCloseTo(12 * 2 * 3 * flux, withinPercentage(0.01));
    }

    @Test
    void startsFromAStokesFlowWithItsForce() {
        try (SolverDriver fluid = start(Map.of("refinement", 0.5, "initial-flow", "stokes", "viscosity", 1e6))) {
            double drag = total(fluid.value("force"))[0];

            assertThat(drag).isPositive();
            assertThat(total(run(fluid, UNBENT, 0.01, 0.01))[0]).isCloseTo(drag, withinPercentage(0.01));
        }
    }

    @Test
    void rampsItsForcesFromTheStartTime() {
        FlapFluidProvider provider = new FlapFluidProvider();
        TestContext late = TestContext.of(provider, Map.of("refinement", 0.5, "force-ramp", 0.03))
                .withStartTime(7);
        try (SolverDriver ramped = SolverDriver.start(provider.create(late), 7);
                SolverDriver plain = start(COARSE)) {
            for (double share : new double[] {0.25, 0.75, 1, 1}) {
                assertThat(total(run(ramped, UNBENT, 0.01))[0])
                        .isCloseTo(share * total(run(plain, UNBENT, 0.01))[0], withinPercentage(1e-9));
            }
        }
    }

    @Test
    void takesAFlapThatStartsBentToBeAtRest() {
        try (SolverDriver fluid = start(Map.of("refinement", 0.5, "inflow", 0))) {
            assertThat(run(fluid, bent(time -> 0.1), 0.01, 0.01)).containsExactly(new double[44], within(0.0));
        }
    }

    /** Forces go as ρU²L if the Reynolds number stays, so Newton's tolerance must suit any units. */
    @ParameterizedTest
    @CsvSource({"1e-3, 1e-3, 1e-3", "1e4, 1, 100"})
    void isTheSameFlowInOtherUnits(double density, double length, double speed) {
        Map<String, ?> scaled = Map.of(
                "refinement", 0.5,
                "density", density,
                "viscosity", speed * length,
                "inflow", 10 * speed,
                "channel-length", 6 * length,
                "channel-height", 4 * length,
                "flap-width", 0.1 * length,
                "flap-height", length);
        try (SolverDriver plain = start(COARSE);
                SolverDriver other = start(scaled)) {
            double expected = total(run(plain, UNBENT, steps(0.1, 10, 1)))[0] * density * speed * speed * length;

            assertThat(total(run(other, UNBENT, steps(0.1 * length / speed, 10, 1)))[0])
                    .isCloseTo(expected, withinPercentage(1e-4));
        }
    }

    /** At any of these windows the Jacobian in use may be older than the history that is saved. */
    @Test
    void resumesBitForBitAfterAnyWindow() {
        Solver unbroken = create(COARSE);
        try (SolverDriver fluid = SolverDriver.start(unbroken, 0)) {
            for (double size : steps(0.06, 24, 1)) {
                MemoryState state = new MemoryState();
                unbroken.save(state.writer());
                Solver resumed = create(COARSE);
                try (SolverDriver again = SolverDriver.start(resumed, fluid.time())) {
                    resumed.load(state.reader());
                    fluid.advance(size, bent(time -> 0.1 * Math.min(1, 100 * time)));
                    fluid.reject();

                    assertThat(run(again, SWINGING, size)).containsExactly(run(fluid, SWINGING, size));
                }
            }
        }
    }

    @Test
    void rejectsADisplacementThatInvertsACell() {
        try (SolverDriver fluid = start(Map.of())) {
            assertThatThrownBy(() -> fluid.advance(1, bent(time -> 0.5 * time)))
                    .isInstanceOf(InputRejectedException.class)
                    .hasMessageMatching(
                            "at t = 1, the displacement inverts the fluid cell at \\(-?[0-9.]+, [0-9.]+\\)");
            fluid.reject();

            assertThat(total(run(fluid, bent(time -> 0.3 * time), 1))[0]).isPositive();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e5, 1e200})
    void rejectsAStepThatNewtonCannotSolve(double inflow) {
        try (SolverDriver fluid = start(Map.of("refinement", 0.5, "inflow", inflow))) {
            assertThatThrownBy(() -> fluid.advance(2.5, UNBENT))
                    .isInstanceOf(InputRejectedException.class)
                    .hasMessageMatching("at t = 2.5, Newton's method failed .* cell at \\(-?[0-9.]+, [0-9.]+\\).*");
        }
    }

    @Property(seed = "1", tries = 15)
    void meshesAnyChannelAndPassesAllThatFlowsIn(
            @ForAll @DoubleRange(min = 0.02, max = 2) double width,
            @ForAll @DoubleRange(min = 0.1, max = 3.9) double height,
            @ForAll @DoubleRange(min = 2.5, max = 20) double length,
            @ForAll @DoubleRange(min = 0.25, max = 0.7) double refinement) {
        Domain domain = create(Map.of(
                        "initial-flow", "stokes",
                        "flap-width", width,
                        "flap-height", height,
                        "channel-length", length,
                        "refinement", refinement))
                .domain()
                .orElseThrow();
        int[] nodes = domain.connectivity();
        Mesh points = domain.points();
        double[] velocity = domain.values().get("velocity");
        double area = 0;
        double outflow = 0;
        for (int k = 0; k < nodes.length; k += 9) {
            double dy = points.coordinate(nodes[k + 2], 1) - points.coordinate(nodes[k], 1);
            area += dy * (points.coordinate(nodes[k + 2], 0) - points.coordinate(nodes[k], 0));
            double right = velocity[2 * nodes[k + 1]] + 4 * velocity[2 * nodes[k + 5]] + velocity[2 * nodes[k + 2]];
            double left = velocity[2 * nodes[k]] + 4 * velocity[2 * nodes[k + 7]] + velocity[2 * nodes[k + 3]];
            outflow += dy * (right - left) / 6;
        }

        assertThat(area).isCloseTo(4 * length - width * height, within(1e-10));
        assertThat(outflow).isCloseTo(0, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({
        "flap-height, 4, must be less than channel-height (4.0)",
        "flap-width, 7, must be less than channel-length (6.0)",
        "refinement, 1e30, use fewer cells"
    })
    void refusesWhatCannotBeMeshed(String option, double value, String remedy) {
        assertThatThrownBy(() -> create(Map.of(option, value)))
                .isInstanceOfSatisfying(
                        SetupException.class, e -> assertThat(e.option()).contains(option))
                .hasMessageContaining(remedy);
    }

    @Test
    void warnsOfAFlowThatItsMeshCannotResolve() {
        FlapFluidProvider provider = new FlapFluidProvider();
        TestContext usual = TestContext.of(provider);
        TestContext thin = TestContext.of(provider, Map.of("viscosity", 0.01));

        provider.create(usual);
        provider.create(thin);

        assertThat(usual.warnings()).isEmpty();
        assertThat(thin.warnings()).singleElement().asString().contains("Reynolds number of 100", "raise refinement");
    }

    /** Compares a result with itself on twice as many steps. */
    private static void assertSecondOrder(IntFunction<double[]> result) {
        double[][] results = IntStream.of(80, 160, 320, 640).mapToObj(result).toArray(double[][]::new);
        double[] changes = IntStream.range(0, 3)
                .mapToDouble(k -> distance(results[k], results[k + 1]))
                .toArray();

        assertThat(Arrays.stream(orders(changes))).allMatch(order -> order > 1.85);
    }

    /** The flap bent into a parabola, with its tip at a function of time. */
    private static Inputs bent(DoubleUnaryOperator tip) {
        return (port, k, time) ->
                k % 2 == 0 ? Math.pow(port.mesh().coordinate(k / 2, 1), 2) * tip.applyAsDouble(time) : 0;
    }

    private static Solver create(Map<String, ?> options) {
        FlapFluidProvider provider = new FlapFluidProvider();
        return provider.create(TestContext.of(provider, options));
    }

    private static SolverDriver start(Map<String, ?> options) {
        return SolverDriver.start(create(options), 0);
    }

    private static double[] run(SolverDriver fluid, Inputs inputs, double... windows) {
        for (double size : windows) {
            fluid.advance(size, inputs);
            fluid.accept();
        }
        return fluid.value("force");
    }

    private static double[] total(double[] forces) {
        double[] total = new double[2];
        IntStream.range(0, forces.length).forEach(k -> total[k % 2] += forces[k]);
        return total;
    }

    private static int nearest(Mesh points, double x, double y) {
        return IntStream.range(0, points.size())
                .boxed()
                .min(Comparator.comparingDouble(
                        k -> Math.hypot(points.coordinate(k, 0) - x, points.coordinate(k, 1) - y)))
                .orElseThrow();
    }
}
