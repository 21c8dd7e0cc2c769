package dev.waveloom.study.internal.plan;

import dev.waveloom.Plugins;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.CheckReport;
import dev.waveloom.run.RunFailedException;
import dev.waveloom.run.Settings;
import dev.waveloom.study.internal.error.Errors;
import dev.waveloom.study.internal.file.ParameterGrid;
import dev.waveloom.study.internal.file.StudyDefinition;
import dev.waveloom.study.internal.run.ParallelLoop;
import dev.waveloom.study.internal.run.RunSummary;
import dev.waveloom.study.run.RunStatus;
import dev.waveloom.study.run.StudyListener;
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
public final class StudyPlanner {

    private final StudyDefinition study;
    private final Plugins plugins;
    private final Fingerprints fingerprints;
    private final ValidationMessages<Problem> problems;
    private final ValidationMessages<String> warnings;

    /** The first point that needs each reference run, by its name. */
    private final Map<String, Integer> references = new ConcurrentHashMap<>();

    /** The runs that work in each folder. */
    private final Map<Path, Integer> workFolders = new ConcurrentHashMap<>();

    /** Why runs with a type from {@code "*"} are invalid, by their points. */
    private final Map<Integer, List<Problem>> refusals = new ConcurrentHashMap<>();

    private StudyPlanner(StudyDefinition study, Plugins plugins, List<Path> classPath) {
        this.study = study;
        this.plugins = plugins;
        this.fingerprints = new Fingerprints(study.file(), classPath);
        this.problems = new ValidationMessages<>(study);
        this.warnings = new ValidationMessages<>(study);
    }

    /**
     * The plan, or bad input with the problems of all runs.
     *
     * @param classPath that of the process in which the runs will take place
     */
    public static StudyPlan plan(
            StudyDefinition study, Plugins plugins, List<Path> classPath, int threads, StudyListener listener) {
        return new StudyPlanner(study, plugins, classPath).plan(threads, listener);
    }

    private StudyPlan plan(int threads, StudyListener listener) {
        int[] points = study.points();
        PlannedRun[] rows = new PlannedRun[points.length];
        AtomicInteger done = new AtomicInteger();
        ParallelLoop.forEach(points.length, threads, i -> {
            rows[i] = row(points[i]);
            listener.validated(done.incrementAndGet(), points.length);
        });
        blameWhatAllTypesRefuse(rows);
        List<PlannedRun> referenceRuns = new ArrayList<>();
        new TreeMap<>(references).forEach((name, point) -> referenceRuns.add(reference(name, point)));

        Problems all = new Problems();
        problems.withRemarks()
                .forEach((problem, remark) -> all.add(problem.origin(), problem.key(), problem.message() + remark));
        all.throwIfAny();
        Map<String, String> shown = warnings.withRemarks();
        shown.forEach((warning, remark) -> listener.warned(warning + remark));
        return new StudyPlan(study, plugins, List.of(rows), referenceRuns, shown.keySet(), sharedFolder());
    }

    private PlannedRun row(int point) {
        String variant = study.grid().variant(point);
        String name = RunNames.of(variant, study.grid().place(point));
        try {
            CheckReport checked = check(study.tree(point));
            checked.warnings().forEach(warning -> warnings.add(warning, point));
            OrderCheck.ofMetrics(study, checked.settings()).forEach(problem -> problems.add(problem, point));
            Optional<String> reference = study.reference().map(any -> referenceOf(point, checked.settings()));
            return new PlannedRun(name, point, false, fingerprints.of(variant, checked), reference, Optional.empty());
        } catch (BadInputException e) {
            return invalid(name, point, Errors.problemsOf(e));
        } catch (InvalidInputException e) {
            return invalid(name, point, e.problems());
        } catch (RunFailedException e) {
            return unable(name, point, false, RunStatus.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private PlannedRun invalid(String name, int point, List<Problem> own) {
        if (study.grid().everyTypeKeys().isEmpty()) {
            own.forEach(problem -> problems.add(problem, point));
        } else {
            refusals.put(point, own);
        }
        String why = own.stream()
                .map(problem -> problem.key() + ": " + problem.message())
                .collect(Collectors.joining("\n"));
        return unable(name, point, false, RunStatus.SKIPPED, why);
    }

    private String referenceOf(int point, Settings run) {
        TomlNode tree = study.referenceTree(point);
        String name;
        try {
            Settings settings = StudyPlan.simulation(tree, plugins).settings();
            OrderCheck.ofReference(study, run, settings).forEach(problem -> problems.add(problem, point));
            name = RunNames.ofReference(settings.values());
        } catch (BadInputException e) {
            // The check of the reference run itself reports these problems.
            name = RunNames.ofReference(tree.plain());
        }
        references.merge(name, point, Math::min);
        return name;
    }

    private PlannedRun reference(String name, int point) {
        try {
            String fingerprint = fingerprints.of(name, check(study.referenceTree(point)));
            return new PlannedRun(name, point, true, fingerprint, Optional.empty(), Optional.empty());
        } catch (BadInputException | RunFailedException e) {
            if (e instanceof BadInputException invalid) {
                for (Problem problem : Errors.problemsOf(invalid)) {
                    String message = problem.message() + ", for the reference run";
                    problems.add(new Problem(problem.origin(), problem.key(), message), point);
                }
            }
            return unable(name, point, true, RunStatus.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private CheckReport check(TomlNode tree) {
        CheckReport checked = StudyPlan.simulation(tree, plugins).check();
        checked.workFolders().forEach(folder -> workFolders.merge(folder, 1, Integer::sum));
        return checked;
    }

    /** Where no type at all takes a case, the fault is the study's, and a row that says "skipped" would hide it. */
    private void blameWhatAllTypesRefuse(PlannedRun[] rows) {
        ParameterGrid grid = study.grid();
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

    private static PlannedRun unable(String name, int point, boolean isReference, RunStatus status, String why) {
        return new PlannedRun(name, point, isReference, "", Optional.empty(), Optional.of(new RunSummary(status, why)));
    }
}
