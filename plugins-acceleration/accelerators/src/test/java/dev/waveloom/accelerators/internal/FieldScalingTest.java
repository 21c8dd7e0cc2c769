package dev.waveloom.accelerators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.quasinewton.Scaling;
import dev.waveloom.testkit.FixedPointDriver;
import dev.waveloom.testkit.TestContext;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FieldScalingTest {
    private static final Layout LAYOUT =
            Layout.of(0, 1).withField("u", new double[1], 1).withField("f", new double[1], 1);

    @Test
    void weightsByFactorValueOrResidual() {
        Iteration iteration = FixedPointDriver.iteration(LAYOUT, new double[] {1, 6}, new double[] {4, 10});
        assertThat(begun(Map.of("scaling", "constant", "scaling-factors", Map.of("f", 8)))
                        .weights(iteration, LAYOUT.blocks()))
                .containsExactly(1, 1 / 8.0);
        assertThat(begun(Map.of("scaling", "value")).weights(iteration, LAYOUT.blocks()))
                .containsExactly(1 / 4.0, 1 / 10.0);
        assertThat(begun(Map.of("scaling", "residual")).weights(iteration, LAYOUT.blocks()))
                .containsExactly(1 / 3.0, 1 / 4.0);
    }

    @Test
    void followsTheSumOnlyPastTheThreshold() {
        Scaling scaling = begun(Map.of("scaling", "field-residual-sum", "update-on-threshold", true));
        weights(scaling, 3, 4);
        assertThat(weights(scaling, 3, 4)).containsExactly(new double[] {1 / 1.2, 1 / 1.6}, within(1e-14));
        nextWindow(scaling);
        assertThat(weights(scaling, 4, 3)).containsExactly(new double[] {1 / 1.2, 1 / 1.6}, within(1e-14));
        nextWindow(scaling);
        assertThat(weights(scaling, 11, 60)).containsExactly(new double[] {1 / 1.2, 1 / 1.6}, within(1e-14));
        nextWindow(scaling);
        assertThat(weights(scaling, 17, 144)).containsExactly(new double[] {145 / 17.0, 145 / 144.0}, within(1e-13));
    }

    @Test
    void freezes() {
        Scaling scaling = begun(Map.of("scaling", "residual", "freeze-after", 1));
        weights(scaling, 2, 4);
        nextWindow(scaling);
        assertThat(weights(scaling, 5, 7)).containsExactly(0.5, 0.25);
    }

    /** The secant method solves u = 3 − 2u in two steps if f, which is nonlinear and huge, has no say. */
    @Test
    void fitsOnlyTheNamedFieldAndMovesAll() {
        for (AcceleratorProvider provider :
                List.of(new Aitken.Provider(), new QuasiNewtonProvider.Ils(), new QuasiNewtonProvider.Imvj())) {
            try (Accelerator method = provider.create(TestContext.of(provider, Map.of("fields", List.of("u"))))) {
                double[] third = new FixedPointDriver(method, 1e-12, 3)
                        .solve(LAYOUT, x -> new double[] {3 - 2 * x[0], 1e6 * Math.cos(x[0])})
                        .iterates()
                        .get(2);
                assertThat(third[0]).isCloseTo(1, within(1e-14));
                assertThat(third[1]).isNotZero();
            }
        }
    }

    @Test
    void regridsAHistoryThatLeavesOutTheLastField() {
        AcceleratorProvider provider = new QuasiNewtonProvider.Imvj();
        Layout finer = Layout.of(0, 1).withField("u", new double[1], 0.5, 1).withField("f", new double[1], 0.5, 1);
        try (Accelerator method = provider.create(TestContext.of(provider, Map.of("fields", List.of("u"))))) {
            method.beginWindow(LAYOUT);
            method.next(FixedPointDriver.iteration(LAYOUT, new double[2], new double[] {3, 1}), new double[2]);
            assertThat(method.regrid(FixedPointDriver.regrid(LAYOUT, finer))).isTrue();
            double[] next = new double[4];
            method.next(
                    FixedPointDriver.iteration(finer, new double[] {0.75, 1.5, 0, 0}, new double[] {0, 0, 0.5, 1}),
                    next);
            assertThat(next).containsExactly(new double[] {0.5, 1, 0.5, 1}, within(1e-14));
        }
    }

    @Test
    void refusesWhatWouldHaveNoEffect() {
        assertThatThrownBy(() -> begun(Map.of("scaling-factors", Map.of("f", 8))))
                .hasMessageContaining("constant");
        assertThatThrownBy(() -> begun(Map.of("freeze-after", 2))).isInstanceOf(SetupException.class);
        assertThatThrownBy(() -> begun(Map.of("scaling", "constant", "scaling-factors", Map.of("g", 8))))
                .hasMessage("no iterated field is called 'g'; choose from 'u', 'f'");
    }

    private static Scaling begun(Map<String, ?> options) {
        Scaling scaling = ScalingOptions.scaling(
                        TestContext.of(new QuasiNewtonProvider.Ils(), options).options())
                .get();
        scaling.beginWindow(LAYOUT);
        return scaling;
    }

    private static double[] weights(Scaling scaling, double... residual) {
        return scaling.weights(FixedPointDriver.iteration(LAYOUT, new double[2], residual), LAYOUT.blocks());
    }

    private static void nextWindow(Scaling scaling) {
        scaling.endWindow(FixedPointDriver.iteration(LAYOUT, new double[2], new double[2]), LAYOUT.blocks());
        scaling.beginWindow(LAYOUT);
    }
}
