package dev.waveloom.cli.internal.doctor;

import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.window.OnFailure;
import dev.waveloom.core.internal.output.TemporaryFolder;
import dev.waveloom.core.internal.restart.StartMode;
import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Result;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the doctor found in the first windows of a case.
 *
 * @param run how those windows went
 */
public record Checkup(List<Finding> findings, Result run) {
    private static final int MOST_ITERATIONS = 200;

    /** Runs so many windows under examination, and keeps no file. */
    public static Checkup of(CaseRunner job, int windows, Listener listener, Cancellation brake) {
        CaseSettings settings = job.check().settings();
        Examination examination = new Examination(settings);
        CaseRunner examined =
                new CaseRunner(shortened(job.tree(), settings, windows), job.catalog(), job.ownSolvers(), examination);
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            Result run = examined.run(scratch.path(), StartMode.FRESH, listener, brake);
            return new Checkup(examination.findings(), run);
        }
    }

    public List<Finding> faults() {
        return findings.stream()
                .filter(finding -> finding.level() == Finding.Level.FAULT)
                .toList();
    }

    /** The case for a few windows, which writes nothing optional, and goes on past one that fails unless it shrinks. */
    private static TomlNode shortened(TomlNode tree, CaseSettings settings, int windows) {
        CaseSettings.Time time = settings.time();
        int iterations = Math.min(settings.coupling().maxIterations(), MOST_ITERATIONS) + PowerIteration.STEPS + 1;
        boolean shrinks = settings.coupling().onFailure() == OnFailure.SHRINK;
        return Overrides.apply(
                tree.with("output", TomlNode.table(Map.of(), tree.origin())),
                Stream.of(
                                "time.end=" + Math.min(time.end(), time.start() + windows * time.window()),
                                "coupling.on-failure=" + (shrinks ? "shrink" : "continue"),
                                "coupling.max-iterations=" + iterations)
                        .map(Overrides::parse)
                        .toList());
    }
}
