package dev.waveloom.slurm.internal.run;

import dev.waveloom.Plugins;
import dev.waveloom.Simulation;
import dev.waveloom.api.Option;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.run.Located;
import dev.waveloom.slurm.internal.JobSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What is to be run.
 *
 * @param tree the case, with its overrides
 */
public record RunRequest(TomlNode tree, Start start) {
    static final Option<Integer> SAVE_BEFORE = Option.integer(
                    "save-before", "Seconds before the time limit from which the run saves and requeues")
            .atLeast(1)
            .optional();

    /** What a run does about an earlier one in its folder. */
    public enum Start {
        FRESH,
        RESUME,
        RESUME_WITH_CHANGES,
        OVERWRITE;

        public Simulation applyTo(Simulation simulation) {
            return switch (this) {
                case FRESH -> simulation;
                case RESUME -> simulation.resume();
                case RESUME_WITH_CHANGES -> simulation.resumeAcceptingChanges();
                case OVERWRITE -> simulation.overwrite();
            };
        }
    }

    /** The case's table {@code [slurm]}. Bad input there is thrown. */
    public JobSettings settings() {
        Problems problems = new Problems();
        JobSettings settings = JobSettings.read(table(), SAVE_BEFORE, Set.of("output", "error", "open-mode"), problems);
        problems.throwIfAny();
        return settings;
    }

    /** Whether two requests have the same values, wherever they stand in their files, but for {@code [slurm]}. */
    boolean hasSameCase(RunRequest other) {
        return tree.origin().folder().equals(other.tree.origin().folder()) && values().equals(other.values());
    }

    private Object values() {
        return tree.without(List.of("slurm")).plain();
    }

    Section table() {
        return new Section("", tree).child("slurm");
    }

    /** The request for a later turn of the job. Changes stay accepted, since the newest restart file may be from before them. */
    RunRequest resumed() {
        return start == Start.RESUME_WITH_CHANGES ? this : new RunRequest(tree, Start.RESUME);
    }

    Simulation simulation(Plugins plugins, Path out) {
        return start.applyTo(Simulation.of(tree.convert(Located::new)))
                .plugins(plugins)
                .out(out)
                .autosave();
    }
}
