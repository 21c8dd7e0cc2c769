package dev.waveloom.doctor.internal;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.doctor.result.Finding;
import dev.waveloom.doctor.result.Finding.Level;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Examines every solver of a run, and the strength of their coupling. */
public final class CaseChecks {
    /** The iterations that the checks add to a window. */
    public static final int EXTRA_ITERATIONS = PowerIteration.STEPS + 1;

    private static final double WEAK = 0.5;

    private final Settings settings;
    private final Map<String, SolverUnderTest> solvers = new LinkedHashMap<>();
    private Optional<PowerIteration> power = Optional.empty();
    private double radius = Double.NaN;

    public CaseChecks(Settings settings) {
        this.settings = settings;
    }

    public Solver wrapSolver(String name, Solver solver) {
        SolverUnderTest tested = new SolverUnderTest(
                name,
                solver,
                settings,
                () -> power.map(PowerIteration::isStepping).orElse(false));
        solvers.put(name, tested);
        return tested;
    }

    public Accelerator wrapAccelerator(Accelerator accelerator) {
        power = Optional.of(new PowerIteration(
                accelerator, estimate -> radius = Double.isNaN(radius) ? estimate : Math.max(radius, estimate)));
        return power.get();
    }

    /** What was found, in a run in which some window did or did not fail to converge. */
    public List<Finding> findings(boolean stalled) {
        List<Finding> findings = new ArrayList<>();
        solvers.forEach((name, tested) -> tested.findings(stalled)
                .forEach(finding ->
                        findings.add(new Finding(finding.level(), "solver '" + name + "': " + finding.text()))));
        findings.add(strength(findings.stream().anyMatch(finding -> finding.level() == Level.FAULT)));
        return findings;
    }

    private Finding strength(boolean faulty) {
        if (Double.isNaN(radius)) {
            return new Finding(
                    Level.NOTE,
                    "coupling strength: not estimated, since "
                            + (settings.iterates() ? "no window took enough iterations" : "no window is iterated"));
        }
        String verdict = radius < WEAK
                ? "weakly coupled; plain iteration converges"
                : radius < 1
                        ? "moderately coupled; plain iteration is slow, and acceleration pays"
                        : "strongly coupled; plain iteration diverges, so it needs acceleration and an implicit scheme";
        return new Finding(
                faulty ? Level.NOTE : Level.OK,
                "coupling strength: about " + Words.brief(radius) + " (the growth of the error in a plain iteration): "
                        + verdict + (faulty ? ". Fix the faults before you rely on this" : ""));
    }
}
