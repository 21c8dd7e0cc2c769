package dev.waveloom.cli.internal.console;

import picocli.CommandLine.Option;

/** The flag of the commands that take a configuration of preCICE. */
public final class TuningOption {
    @Option(
            names = "--default-tuning",
            description = "Use Waveloom's default accelerator and predictor in place of those of the file.")
    private boolean defaults;

    public boolean isGiven() {
        return defaults;
    }

    public CaseSource apply(CaseSource source) {
        return defaults ? source.untuned() : source;
    }
}
