package dev.waveloom.study.internal.plan;

import dev.waveloom.Results;
import dev.waveloom.Simulation;
import dev.waveloom.input.internal.FileDigests;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.CheckReport;
import dev.waveloom.run.RunFailedException;
import dev.waveloom.study.internal.results.StudyResults;
import dev.waveloom.study.internal.run.RunFolder;
import dev.waveloom.study.internal.run.RunSummary;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Keeps the runs that another release of Waveloom has finished, so that an upgrade repeats none. No fingerprint outlasts
 * a release, so such a run counts as unchanged if its stored case is the planned one, and no file of it is newer.
 */
public final class EarlierResults {
    /** What the first release filled in for an rbf without options, which now stay unset. */
    private static final Map<String, String> RBF_DEFAULTS =
            Map.of("basis", "auto", "method", "auto", "patch-size", "40");

    private final StudyPlan plan;
    private final Path runs;
    private final Set<String> releases = new TreeSet<>();
    private int kept;

    private EarlierResults(StudyPlan plan, Path folder) {
        this.plan = plan;
        this.runs = folder.resolve(StudyResults.RUNS);
    }

    /** The plan in which each such run has the name and the fingerprint of its folder. */
    public static StudyPlan keep(StudyPlan plan, Path folder, Consumer<String> warnings) {
        EarlierResults earlier = new EarlierResults(plan, folder);
        Map<String, PlannedRun> references = new HashMap<>();
        plan.references().forEach(run -> references.put(run.name(), earlier.reference(run)));
        List<PlannedRun> rows = plan.rows().stream()
                .map(row -> earlier.in(row.name(), row).orElse(row))
                .map(row -> row.against(row.reference().map(references::get).map(PlannedRun::name)))
                .toList();
        if (earlier.kept > 0) {
            warnings.accept("Waveloom " + String.join(" and ", earlier.releases) + " finished "
                    + Words.count(earlier.kept, "run")
                    + ", whose results are kept. This release may give others, by its"
                    + " own defaults; to repeat those runs, delete their folders or name another folder with --out");
        }
        List<PlannedRun> renamed = plan.references().stream()
                .map(run -> references.getOrDefault(run.name(), run))
                .toList();
        return new StudyPlan(plan.study(), plan.plugins(), rows, renamed, plan.warnings(), plan.sharedFolder());
    }

    /** A reference is named by a hash of its settings, to which each release adds. */
    private PlannedRun reference(PlannedRun run) {
        String[] names = runs.toFile().list((folder, name) -> name.startsWith(RunNames.REFERENCE + "_"));
        List<String> candidates = names == null ? List.of() : Arrays.asList(names);
        return (candidates.contains(run.name())
                        ? Stream.of(run.name())
                        : candidates.stream().sorted())
                .map(name -> in(name, run))
                .filter(Optional::isPresent)
                .findFirst()
                .flatMap(found -> found)
                .orElse(run);
    }

    private Optional<PlannedRun> in(String name, PlannedRun run) {
        Path folder = runs.resolve(name);
        Optional<String> stamp = RunFolder.stampIn(folder).filter(found -> !found.equals(run.fingerprint()));
        if (run.obstacle().isPresent()
                || stamp.flatMap(found -> new RunFolder(folder, found).outcome())
                        .filter(RunSummary::isFinal)
                        .isEmpty()) {
            return Optional.empty();
        }
        try {
            String release = String.valueOf(Results.read(folder).summary().get("version"));
            if (release.equals(Simulation.version()) || !isUnchanged(folder, run)) {
                return Optional.empty();
            }
            releases.add(release);
            kept++;
            return stamp.map(found ->
                    new PlannedRun(name, run.point(), run.isReference(), found, run.reference(), Optional.empty()));
        } catch (BadInputException | RunFailedException e) {
            return Optional.empty();
        }
    }

    private boolean isUnchanged(Path folder, PlannedRun run) {
        Path file = folder.resolve(ResultFileNames.CASE);
        Map<String, Object> stored =
                Simulation.ofFile(file).plugins(plan.plugins()).settings().values();
        // The format decides the defaults that have changed since.
        CheckReport planned = plan.simulation(run)
                .set("format", stored.getOrDefault("format", 1))
                .check();
        Stream<Path> addedPlugins = planned.plugins().stream()
                .filter(plugin -> !plugin.version().equals(Simulation.version()))
                .flatMap(plugin -> plugin.classPath().stream());
        long started = file.toFile().lastModified();
        return comparable(stored).equals(comparable(planned.settings().values()))
                && Stream.concat(planned.dependencies().stream(), addedPlugins)
                        .flatMap(path -> FileDigests.of(path, this::isNotTheStudy).keySet().stream())
                        .allMatch(path -> path.toFile().lastModified() <= started);
    }

    private boolean isNotTheStudy(Path path) {
        return !path.equals(plan.study().file().toAbsolutePath().normalize());
    }

    private static Object comparable(Object value) {
        if (!(value instanceof Map<?, ?> table)) {
            return value;
        }
        Map<Object, Object> entries = new HashMap<>();
        table.forEach((key, entry) -> {
            if (!("rbf".equals(table.get("type")) && entry.toString().equals(RBF_DEFAULTS.get(key.toString())))) {
                entries.put(key, comparable(entry));
            }
        });
        return entries;
    }
}
