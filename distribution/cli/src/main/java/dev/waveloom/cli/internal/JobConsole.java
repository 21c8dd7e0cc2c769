package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.ProgressBar;
import dev.waveloom.slurm.internal.run.JobListener;

/** Shows a run's Slurm job as it goes. */
record JobConsole(ProgressBar bar) implements JobListener {
    @Override
    public void announced(String line) {
        Console.result(line);
    }

    @Override
    public void noted(String line) {
        Console.note(line);
    }

    @Override
    public void warned(String message) {
        Console.warn(message);
    }

    @Override
    public void failed(String message) {
        Console.error(message);
    }

    @Override
    public void queued() {
        bar.restartEstimate();
        Console.note("the job waits in the queue");
    }

    @Override
    public void progressed(double share, String place) {
        bar.update(share, () -> place);
    }
}
