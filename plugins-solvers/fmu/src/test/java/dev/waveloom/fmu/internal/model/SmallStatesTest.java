package dev.waveloom.fmu.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.fmu.internal.ode.RadauIntegrator;
import dev.waveloom.fmu.internal.ode.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallStatesTest {
    @ParameterizedTest
    @CsvSource({"1, 1, false", "1e-5, 1, false", "1e-11, 1, true", "1e-11, 1e-11, false"})
    void findsJustTheOscillationsThatAreIntegratedBadly(double size, double nominal, boolean bad) {
        RadauIntegrator.Equation equation = (time, x) -> new double[] {50 * x[1], -50 * x[0]};
        RadauIntegrator integrator = new RadauIntegrator(equation, 1e-8);
        SmallStates found = new SmallStates();
        double[] nominals = {nominal, nominal};
        double[] x = {size, 0};
        for (double time = 0; time < 1; ) {
            Step step = integrator
                    .step(time, x, equation.derivatives(time, x), nominals, 1)
                    .orElseThrow();
            time = step.end();
            x = step.at(time);
            found.add(step, x);
        }

        assertThat(Math.abs(x[0] / size - Math.cos(50)) > 1e-3).isEqualTo(bad);
        assertThat(found.smallest(nominals) > 0).isEqualTo(bad);
    }
}
