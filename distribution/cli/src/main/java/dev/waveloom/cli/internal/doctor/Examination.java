package dev.waveloom.cli.internal.doctor;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.cli.internal.doctor.Finding.Level;
import dev.waveloom.core.internal.assembly.PluginInterceptor;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Examines every solver of a run, and the strength of their coupling. */
final class Examination implements PluginInterceptor {
    private static final double WEAK = 0.5;

    private final CaseSettings settings;
    private final Map<String, Patient> patients = new LinkedHashMap<>();
    private double radius = Double.NaN;

    Examination(CaseSettings settings) {
        this.settings = settings;
    }

    @Override
    public Solver solver(String name, Solver solver) {
        Patient patient = new Patient(name, solver, settings);
        patients.put(name, patient);
        return patient;
    }

    @Override
    public Accelerator accelerator(Accelerator accelerator) {
        return new PowerIteration(
                accelerator, estimate -> radius = Double.isNaN(radius) ? estimate : Math.max(radius, estimate));
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        patients.forEach((name, patient) -> patient.findings()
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
                        + verdict + (faulty ? ". Mend the faults before you rely on this" : ""));
    }
}
