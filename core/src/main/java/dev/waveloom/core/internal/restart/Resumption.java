package dev.waveloom.core.internal.restart;

import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.output.RestartRecord;
import dev.waveloom.core.internal.output.Version;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A saved run that this one goes on from. It refuses what has changed since, or notes it if the user accepts it. */
public final class Resumption {
    /** A folder may have changed in thousands of files. */
    private static final int MAX_SHOWN = 20;

    private final RestartFileReader state;
    private final Section file;
    private final boolean acceptsChanges;
    private final Consumer<String> warnings;
    private final List<Change> accepted = new ArrayList<>();

    Resumption(RestartFileReader state, Section file, boolean acceptsChanges, Consumer<String> warnings) {
        this.state = state;
        this.file = file;
        this.acceptsChanges = acceptsChanges;
        this.warnings = warnings;
    }

    public RestartFileReader state() {
        return state;
    }

    /** Whether an accepted change lies at, above or below a key, in which {@code *} stands for any name. */
    public boolean hasChanged(String... key) {
        return accepted.stream().anyMatch(change -> change.affects(List.of(key)));
    }

    /** Whether the iterated fields or their sample times may be other ones, so that no vector of the history fits. */
    public boolean hasOtherLayout() {
        return hasChanged("coupling", "scheme")
                || hasChanged("coupling", "order")
                || hasChanged("coupling", "iterate-all")
                || hasChanged("interpolation")
                || hasChanged("fields", "*", "interpolation");
    }

    /** Whether anything but the output has changed. */
    public boolean hasOtherProblem() {
        return accepted.stream()
                .anyMatch(change ->
                        !List.of("probes", "output").contains(change.key().get(0)));
    }

    void checkCase(CaseSettings settings, String resolved) {
        Problems problems = new Problems();
        consider(CaseChanges.between(StoredCase.read(state), StoredCase.parse(resolved), settings, file), problems);
        if (settings.time().end() < time()) {
            problems.add(file.child("time")
                    .problem(
                            "end",
                            "the run to resume has already reached t = " + Words.exact(time())
                                    + "; name a later end, or start again with --overwrite in place of --resume"));
        }
        problems.throwIfAny();
        String version = RestartManager.version(state);
        if (!version.equals(Version.current())) {
            warnings.accept("Waveloom " + version + " saved this run, and " + Version.current()
                    + " goes on with it, so its bits may differ from those of an unbroken run");
        }
    }

    void checkFiles(InputFiles files) {
        if (InputFiles.areIn(state)) {
            refuseOrAccept(files.changesSince(state, warnings));
        } else {
            warnings.accept("an earlier Waveloom saved this run without its files and meshes, so they cannot be checked"
                    + " for changes");
        }
    }

    /** Checks what only solvers that have started can show. */
    public void checkSolvers(List<Participant> solvers) {
        List<Change> changes = new ArrayList<>();
        for (Participant solver : solvers) {
            if (!solver.canRestart()) {
                Section table = file.child("solvers").child(solver.name());
                changes.add(new Change(
                        List.of("solvers", solver.name()),
                        table.node().origin(),
                        table.key(),
                        "it could restart in the run to resume, and now cannot",
                        false));
            }
        }
        if (InputFiles.areIn(state)) {
            changes.addAll(new SolverMeshes(solvers).changesSince(state, file));
        }
        refuseOrAccept(changes);
    }

    /** Adds the accepted changes to a run's record. */
    void recordIn(RestartRecord record) {
        accepted.forEach(change -> record.addChange(time(), change.subject(), change.description()));
    }

    private double time() {
        return RestartManager.time(state);
    }

    private void refuseOrAccept(List<Change> changes) {
        Problems problems = new Problems();
        consider(changes, problems);
        problems.throwIfAny();
    }

    private void consider(List<Change> changes, Problems problems) {
        for (Change change : changes) {
            if (acceptsChanges && change.isAcceptable()) {
                accepted.add(change);
            } else if (problems.count() < MAX_SHOWN) {
                problems.add(change.refusal());
            }
        }
    }
}
