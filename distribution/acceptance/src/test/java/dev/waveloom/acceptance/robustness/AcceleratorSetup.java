package dev.waveloom.acceptance.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.core.internal.plugin.PluginKind;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.util.List;
import java.util.stream.Stream;

/** An accelerator in a scheme. The lists follow the installed plugins, so that a new one is tested too. */
record AcceleratorSetup(String accelerator, String scheme) {
    static final String IMPLICIT = "dev.waveloom.acceptance.robustness.AcceleratorSetup#implicit";
    static final String ALL = "dev.waveloom.acceptance.robustness.AcceleratorSetup#all";

    static Stream<AcceleratorSetup> implicit() {
        return PluginCatalog.load(List.of()).names(PluginKind.ACCELERATOR).stream()
                .flatMap(name -> Stream.of(
                        new AcceleratorSetup(name, "serial-implicit"), new AcceleratorSetup(name, "parallel-implicit")))
                .filter(setup -> setup.isSerial() || !setup.accelerator.equals("ibqn-ls"));
    }

    static Stream<AcceleratorSetup> all() {
        return Stream.concat(
                implicit(),
                Stream.of(
                        new AcceleratorSetup("none", "serial-explicit"),
                        new AcceleratorSetup("none", "parallel-explicit")));
    }

    Simulation on(Simulation simulation) {
        simulation.set("acceleration.type", accelerator).set("coupling.scheme", scheme);
        return keepsWaveforms() ? simulation : simulation.set("interpolation.type", "single-value");
    }

    boolean keepsWaveforms() {
        return !accelerator.equals("qn-sc");
    }

    boolean isImplicit() {
        return scheme.endsWith("implicit");
    }

    boolean isSerial() {
        return scheme.startsWith("serial");
    }

    boolean isQuasiNewton() {
        return !List.of("none", "relaxation", "aitken").contains(accelerator);
    }

    /**
     * Asserts the last value of the probe {@code x}, on a problem for which plain iteration diverges. A method that
     * scales the residual by one number may fail in a parallel scheme, whose eigenvalues are complex, but must say so.
     */
    void assertSolves(Result result, double solution) {
        boolean mustConverge = isQuasiNewton() || (isSerial() && !accelerator.equals("none"));
        if (mustConverge || result.status() == Status.CONVERGED) {
            assertThat(result.status()).as(result.message()).isEqualTo(Status.CONVERGED);
            assertThat(result.number("probes.x.final")).isCloseTo(solution, within(1e-4 * (1 + Math.abs(solution))));
        } else {
            assertThat(result.status()).as(result.message()).isEqualTo(Status.NOT_CONVERGED);
        }
    }

    @Override
    public String toString() {
        return accelerator + ", " + scheme;
    }
}
