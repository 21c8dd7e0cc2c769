package dev.waveloom.cli.internal.console;

import dev.waveloom.Simulation;
import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that reads a case. */
public final class CaseOptions {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a dotted key with a TOML value or a bare word. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    public Simulation simulation(CaseSource source) {
        Simulation simulation = source.simulation().plugins(plugins.load());
        assignments.forEach(simulation::set);
        return simulation;
    }

    /** The case with its overrides, for a job to take along. */
    public TomlNode tree(CaseSource source) {
        return Overrides.apply(
                source.tree(), assignments.stream().map(Overrides::parse).toList());
    }

    public PluginOptions plugins() {
        return plugins;
    }

    public Study study(Path file) {
        Study study = Study.ofFile(file);
        assignments.forEach(study::set);
        plugins.folders().forEach(study::plugins);
        return study;
    }

    /** Where results go unless {@code --out} says otherwise: {@code results/}, and the file's name without its type. */
    public static Path defaultOut(Path file) {
        return Path.of("results", String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", ""));
    }
}
