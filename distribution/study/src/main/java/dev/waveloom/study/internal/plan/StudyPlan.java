package dev.waveloom.study.internal.plan;

import dev.waveloom.Plugins;
import dev.waveloom.Simulation;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Located;
import dev.waveloom.study.internal.file.StudyDefinition;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.internal.run.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A study whose runs have all been validated.
 *
 * @param rows in the order of the table
 * @param warnings those of the runs, which have been shown
 * @param sharedFolder why its runs must go one at a time, if they must
 */
public record StudyPlan(
        StudyDefinition study,
        Plugins plugins,
        List<PlannedRun> rows,
        List<PlannedRun> references,
        Set<String> warnings,
        Optional<Problem> sharedFolder) {

    /** The references come first, since they take longest. */
    public Stream<PlannedRun> runs() {
        return Stream.concat(references.stream(), rows.stream());
    }

    /** The case of a run. */
    public TomlNode tree(PlannedRun run) {
        return run.isReference() ? study.referenceTree(run.point()) : study.tree(run.point());
    }

    public Simulation simulation(PlannedRun run) {
        return simulation(tree(run), plugins);
    }

    /** The simulation of a case whose values keep the files and lines that they came from. */
    public static Simulation simulation(TomlNode tree, Plugins plugins) {
        return Simulation.of(tree.convert(Located::new)).plugins(plugins);
    }

    /** This plan, in which a run keeps the folder that it had before the study got another axis. */
    public StudyPlan keepingFoldersIn(Path folder) {
        Path runs = folder.resolve(StudyResults.RUNS);
        String[] names = runs.toFile().list();
        Set<String> spare = new TreeSet<>(names == null ? List.of() : Arrays.asList(names));
        runs().forEach(run -> spare.remove(run.name()));
        Map<String, String> byFingerprint = new HashMap<>();
        for (String name : spare) {
            RunFolder.stampIn(runs.resolve(name)).ifPresent(stamp -> byFingerprint.putIfAbsent(stamp, name));
        }
        List<PlannedRun> kept = new ArrayList<>();
        for (PlannedRun row : rows) {
            String earlier = Files.exists(runs.resolve(row.name())) ? null : byFingerprint.remove(row.fingerprint());
            kept.add(earlier == null ? row : row.named(earlier));
        }
        return new StudyPlan(study, plugins, kept, references, warnings, sharedFolder);
    }

    /** How many runs there are, for people. */
    public String size() {
        return Words.count(rows.size(), "run")
                + (references.isEmpty() ? "" : " and " + Words.count(references.size(), "reference run"));
    }
}
