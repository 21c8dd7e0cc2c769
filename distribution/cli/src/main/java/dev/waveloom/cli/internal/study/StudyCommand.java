package dev.waveloom.cli.internal.study;

import dev.waveloom.cli.internal.console.CaseOptions;
import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.Signals;
import dev.waveloom.cli.internal.report.Report;
import dev.waveloom.cli.internal.study.file.Study;
import dev.waveloom.cli.internal.study.file.StudyReader;
import dev.waveloom.cli.internal.study.plan.PlannedRun;
import dev.waveloom.cli.internal.study.plan.Planner;
import dev.waveloom.cli.internal.study.plan.StudyPlan;
import dev.waveloom.cli.internal.study.results.StudyResults;
import dev.waveloom.cli.internal.study.results.Verdict;
import dev.waveloom.cli.internal.study.run.Outcome;
import dev.waveloom.cli.internal.study.run.Progress;
import dev.waveloom.cli.internal.study.run.Runner;
import dev.waveloom.cli.internal.study.run.Workers;
import dev.waveloom.cli.internal.study.slurm.Dispatcher;
import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code waveloom study STUDY}. */
@Command(name = "study", description = "Run a case with some keys varied, and write a table and a report.")
public final class StudyCommand implements Callable<Integer> {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    @Parameters(paramLabel = "STUDY", description = "The study file.")
    private Path file = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results (results/<study name>).")
    private @Nullable Path out;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "Runs at a time (one for each core); with --slurm, tasks at a time (any number).")
    private @Nullable Integer jobs;

    @Option(names = "--slurm", description = "Submit the runs as a job array, and follow it.")
    private boolean slurm;

    @Option(names = "--quiet", description = "Show no progress.")
    private boolean quiet;

    @Mixin
    private CaseOptions options = new CaseOptions();

    /** {@code waveloom check STUDY}, which returns the exit status. */
    public static int check(Path file, CaseOptions options) {
        StudyPlan plan = plan(file, options, CORES, false);
        plan.sharedFolder().ifPresent(problem -> Console.warn(problem.toString()));
        Console.result(plan.size());
        boolean failed = false;
        for (PlannedRun run :
                plan.runs().filter(run -> run.obstacle().isPresent()).toList()) {
            Outcome outcome = run.obstacle().orElseThrow();
            String line = plan.study().describe(run.point()) + ": " + outcome.message();
            if (outcome.status() == Verdict.FAILED) {
                failed = true;
                Console.error(line);
            } else {
                Console.result("skips " + line);
            }
        }
        if (failed) {
            return Status.FAILED.exitCode();
        }
        Console.result(file + " is valid");
        return 0;
    }

    @Override
    public Integer call() {
        if (jobs != null && jobs < 1) {
            throw new InvalidInputException(Origin.of("--jobs"), "expected 1 or more, but found " + jobs);
        }
        int atOnce = jobs == null ? CORES : jobs;
        Path path = out == null ? CaseOptions.defaultOut(file) : out;
        StudyPlan plan = plan(file, options, Math.min(atOnce, CORES), quiet).keepingFoldersIn(path);
        if ((atOnce > 1 || (slurm && jobs == null)) && plan.sharedFolder().isPresent()) {
            throw new InvalidInputException(List.of(plan.sharedFolder().get()));
        }
        try (StudyFolder folder = new StudyFolder(path)) {
            if (!slurm) {
                Dispatcher.refuseWhileQueued(plan, path);
            }
            Map<String, Outcome> outcomes = known(plan, path);
            List<PlannedRun> needed =
                    plan.runs().filter(run -> !outcomes.containsKey(run.name())).toList();
            long finished = outcomes.values().stream().filter(Outcome::isFinal).count();
            Console.result(plan.size() + (finished == 0 ? "" : ", of which " + finished + " finished and unchanged"));
            Gathering gathering = new Gathering(plan, path, outcomes);
            folder.write(gathering.interim());

            try (Progress progress = new Progress(needed.size(), plan.warnings(), quiet)) {
                BiConsumer<String, Outcome> ended = (run, outcome) -> {
                    outcomes.put(run, outcome);
                    progress.ended(run, outcome);
                };
                if (slurm) {
                    OptionalInt tasks = jobs == null ? OptionalInt.empty() : OptionalInt.of(atOnce);
                    new Dispatcher(plan, path, options.plugins().folders(), tasks).run(needed, ended);
                } else {
                    runHere(plan, path, needed, atOnce, progress, ended);
                }
            }

            StudyResults results = gathering.results();
            folder.write(results);
            Conclusion conclusion = new Conclusion(gathering, results);
            conclusion.print(Report.write(results, path));
            return conclusion.exitStatus();
        }
    }

    private static StudyPlan plan(Path file, CaseOptions options, int threads, boolean quiet) {
        PluginCatalog catalog = options.plugins().catalog();
        Study study = StudyReader.read(file, options.overrides(), catalog, Console::warn);
        return Planner.plan(study, catalog, threads, quiet);
    }

    /** The outcomes of the runs that cannot start, and of those that are finished and unchanged. */
    private static Map<String, Outcome> known(StudyPlan plan, Path path) {
        Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
        plan.runs()
                .forEach(run -> run.obstacle()
                        .or(() -> run.folderIn(path).outcome().filter(Outcome::isFinal))
                        .ifPresent(outcome -> outcomes.put(run.name(), outcome)));
        return outcomes;
    }

    private static void runHere(
            StudyPlan plan,
            Path path,
            List<PlannedRun> runs,
            int atOnce,
            Progress progress,
            BiConsumer<String, Outcome> ended) {
        Runner runner = new Runner();
        Signals.onStop(runner::stop);
        Workers.forEach(runs.size(), atOnce, i -> {
            if (runner.isStopped()) {
                return;
            }
            PlannedRun run = runs.get(i);
            CaseRunner job = plan.job(run);
            Listener listener =
                    progress.follow(run.name(), job.read(new Problems()).time());
            runner.run(job, run.folderIn(path), listener).ifPresent(outcome -> ended.accept(run.name(), outcome));
        });
    }
}
