package dev.waveloom.cli.internal.study.plan;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.ProgressBar;
import dev.waveloom.cli.internal.study.file.Grid;
import dev.waveloom.cli.internal.study.file.Study;
import dev.waveloom.cli.internal.study.results.Verdict;
import dev.waveloom.cli.internal.study.run.Outcome;
import dev.waveloom.cli.internal.study.run.Workers;
import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.core.internal.CheckedCase;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.TomlNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Validates every run of a study, and keeps no more of each than its name and its fingerprint. */
public final class Planner {
    /** Fewer runs are validated too soon for progress to be worth showing. */
    private static final int MANY_RUNS = 2000;

    private final Study study;
    private final PluginCatalog catalog;
    private final Fingerprints fingerprints;
    private final Findings<Problem> problems;
    private final Findings<String> warnings;

    /** The first point that needs each reference run, by its name. */
    private final Map<String, Integer> references = new ConcurrentHashMap<>();

    /** The runs that work in each folder. */
    private final Map<Path, Integer> workFolders = new ConcurrentHashMap<>();

    /** Why runs with a type from {@code "*"} are invalid, by their points. */
    private final Map<Integer, List<Problem>> refusals = new ConcurrentHashMap<>();

    private Planner(Study study, PluginCatalog catalog) {
        this.study = study;
        this.catalog = catalog;
        this.fingerprints = new Fingerprints(study.file());
        this.problems = new Findings<>(study);
        this.warnings = new Findings<>(study);
    }

    /** The plan, or bad input with the problems of all runs. */
    public static StudyPlan plan(Study study, PluginCatalog catalog, int threads, boolean quiet) {
        return new Planner(study, catalog).plan(threads, quiet);
    }

    private StudyPlan plan(int threads, boolean quiet) {
        int[] points = study.points();
        PlannedRun[] rows = new PlannedRun[points.length];
        try (ProgressBar bar = new ProgressBar(quiet || points.length < MANY_RUNS)) {
            AtomicInteger done = new AtomicInteger();
            Workers.forEach(points.length, threads, i -> {
                rows[i] = row(points[i]);
                bar.update((double) done.incrementAndGet() / points.length, () -> "of the runs validated");
            });
        }
        blameWhatAllTypesRefuse(rows);
        List<PlannedRun> referenceRuns = new ArrayList<>();
        new TreeMap<>(references).forEach((name, point) -> referenceRuns.add(reference(name, point)));

        Problems all = new Problems();
        problems.withRemarks()
                .forEach((problem, remark) -> all.add(problem.origin(), problem.key(), problem.message() + remark));
        all.throwIfAny();
        Map<String, String> shown = warnings.withRemarks();
        shown.forEach((warning, remark) -> Console.warn(warning + remark));
        return new StudyPlan(study, catalog, List.of(rows), referenceRuns, shown.keySet(), sharedFolder());
    }

    private PlannedRun row(int point) {
        String variant = study.grid().variant(point);
        String name = RunNames.of(variant, study.grid().place(point));
        try {
            CheckedCase checked = check(study.tree(point));
            checked.warnings().forEach(warning -> warnings.add(warning, point));
            OrderCheck.ofMetrics(study, checked.settings()).forEach(problem -> problems.add(problem, point));
            Optional<String> reference = study.reference().map(any -> referenceOf(point, checked.settings()));
            return new PlannedRun(name, point, false, fingerprints.of(variant, checked), reference, Optional.empty());
        } catch (InvalidInputException e) {
            if (study.grid().everyTypeKeys().isEmpty()) {
                e.problems().forEach(problem -> problems.add(problem, point));
            } else {
                refusals.put(point, e.problems());
            }
            String why = e.problems().stream()
                    .map(problem -> problem.key() + ": " + problem.message())
                    .collect(Collectors.joining("\n"));
            return unable(name, point, false, Verdict.SKIPPED, why);
        } catch (RunFailure e) {
            return unable(name, point, false, Verdict.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private String referenceOf(int point, CaseSettings run) {
        Problems own = new Problems();
        CaseSettings settings = new CaseRunner(study.referenceTree(point), catalog).read(own);
        if (own.count() == 0) {
            OrderCheck.ofReference(study, run, settings).forEach(problem -> problems.add(problem, point));
        }
        String name = RunNames.ofReference(settings);
        references.merge(name, point, Math::min);
        return name;
    }

    private PlannedRun reference(String name, int point) {
        try {
            String fingerprint = fingerprints.of(name, check(study.referenceTree(point)));
            return new PlannedRun(name, point, true, fingerprint, Optional.empty(), Optional.empty());
        } catch (InvalidInputException | RunFailure e) {
            if (e instanceof InvalidInputException invalid) {
                for (Problem problem : invalid.problems()) {
                    String message = problem.message() + ", for the reference run";
                    problems.add(new Problem(problem.origin(), problem.key(), message, false), point);
                }
            }
            return unable(name, point, true, Verdict.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private CheckedCase check(TomlNode tree) {
        CheckedCase checked = new CaseRunner(tree, catalog).check();
        checked.workFolders().forEach(folder -> workFolders.merge(folder, 1, Integer::sum));
        return checked;
    }

    /** Where no type at all takes a case, the fault is the study's, and a row that says "skipped" would hide it. */
    private void blameWhatAllTypesRefuse(PlannedRun[] rows) {
        Grid grid = study.grid();
        Set<Integer> taken = Arrays.stream(rows)
                .filter(row -> !refusals.isEmpty() && row.obstacle().isEmpty())
                .map(row -> grid.apartFromTypes(row.point()))
                .collect(Collectors.toSet());
        Map<Integer, Map<Integer, List<Problem>>> untaken = new TreeMap<>();
        refusals.forEach((point, own) -> {
            if (!taken.contains(grid.apartFromTypes(point))) {
                untaken.computeIfAbsent(grid.apartFromTypes(point), any -> new TreeMap<>())
                        .put(point, own);
            }
        });
        for (Map<Integer, List<Problem>> types : untaken.values()) {
            Set<Problem> common = new HashSet<>(types.values().iterator().next());
            types.values().forEach(common::retainAll);
            types.forEach((point, own) -> own.stream()
                    .filter(problem -> common.isEmpty() || common.contains(problem))
                    .forEach(problem -> problems.add(problem, point)));
        }
    }

    private Optional<Problem> sharedFolder() {
        return new TreeMap<>(workFolders)
                .entrySet().stream()
                        .filter(folder -> folder.getValue() > 1)
                        .findFirst()
                        .map(folder -> study.root()
                                .problem("the programs of " + folder.getValue() + " runs would work in "
                                        + folder.getKey() + " at once; list their files in the solver's `copy`, so"
                                        + " that each run has its own, or use --jobs 1, or set the solver's"
                                        + " share-directory = true if they write nothing there"));
    }

    private static PlannedRun unable(String name, int point, boolean isReference, Verdict status, String why) {
        return new PlannedRun(name, point, isReference, "", Optional.empty(), Optional.of(new Outcome(status, why)));
    }
}
