package dev.waveloom.study;

import dev.waveloom.Plugins;
import dev.waveloom.run.BadInputException;
import dev.waveloom.study.internal.error.Errors;
import dev.waveloom.study.internal.run.LocalRunner;
import dev.waveloom.study.internal.slurm.TaskRunner;
import dev.waveloom.study.run.StudyListener;
import java.nio.file.Path;

/** One task of a study on its node: what the batch script runs as {@code waveloom study-task}. Not part of the API. */
public final class SlurmTask {
    private final Path array;
    private final int index;
    private final LocalRunner runner = new LocalRunner();

    /** The task with an index in the job array that has a folder under the study's {@code slurm/}. */
    public SlurmTask(Path array, int index) {
        this.array = array;
        this.index = index;
    }

    /**
     * Runs its cases, and leaves their outcomes in the study's folder.
     *
     * @return false if it was cancelled before each had an outcome
     * @throws BadInputException if the folder is not that of a job array which is under way
     */
    public boolean run(Plugins plugins, StudyListener listener) {
        return Errors.translate(() -> new TaskRunner(array, plugins, runner, listener).run(index));
    }

    /** Stops it from any thread. */
    public void cancel() {
        runner.stop();
    }
}
