package dev.waveloom.fmu.internal.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class RadauIntegratorTest {
    private int steps;

    private double[] integrate(
            RadauIntegrator.Equation equation, double tolerance, double end, int stops, double... start) {
        RadauIntegrator integrator = new RadauIntegrator(equation, tolerance);
        double[] nominals = DoubleStream.generate(() -> 1).limit(start.length).toArray();
        double[] state = start;
        double time = 0;
        for (int k = 1; k <= stops; k++) {
            while (time < end * k / stops) {
                Step step = integrator
                        .step(time, state, equation.derivatives(time, state), nominals, end * k / stops)
                        .orElseThrow();
                time = step.end();
                state = step.at(time);
                steps++;
            }
        }
        return state;
    }

    @Test
    void itsOrderIsFive() {
        RadauIntegrator.Equation circle = (time, x) -> new double[] {x[1], -x[0]};
        double coarse = integrate(circle, 0.1, 2, 10, 0, 1)[0] - Math.sin(2);
        double fine = integrate(circle, 0.1, 2, 20, 0, 1)[0] - Math.sin(2);

        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(5, within(0.15));
    }

    /** Van der Pol's equation with ε = 1e-6; the values are those of the Test Set for IVP Solvers (Mazzia and Magherini). */
    @Test
    void itSolvesAStiffProblemInFewSteps() {
        double[] end =
                integrate((time, x) -> new double[] {x[1], ((1 - x[0] * x[0]) * x[1] - x[0]) / 1e-6}, 1e-8, 2, 1, 2, 0);

        assertThat(end).containsExactly(new double[] {1.706167732170469, -0.8928097010248125}, within(1e-7));
        assertThat(steps).isLessThan(3000);
    }

    @Property(tries = 30, seed = "1")
    void theErrorFollowsTheToleranceAtAnyStiffness(
            @ForAll @DoubleRange(min = 0, max = 9) double stiffness,
            @ForAll @DoubleRange(min = 4, max = 11) double digits) {
        double lambda = Math.pow(10, stiffness);
        double tolerance = Math.pow(10, -digits);
        double[] end = integrate(
                (time, x) -> new double[] {-lambda * (x[0] - Math.cos(time)) - Math.sin(time)}, tolerance, 1, 1, 2);

        assertThat(end[0]).isCloseTo(Math.cos(1) + Math.exp(-lambda), within(Math.pow(tolerance, 2.0 / 3)));
    }

    @Test
    void itGivesUpWhereTheEquationIsNotDefined() {
        RadauIntegrator integrator = new RadauIntegrator((time, x) -> new double[] {Double.NaN}, 1e-6);

        assertThat(integrator.step(0, new double[1], new double[1], new double[] {1}, 1))
                .isEmpty();
    }
}
