package dev.waveloom.cli.internal.console;

import dev.waveloom.core.internal.CaseRunner;
import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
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
            description = "Override a dotted key with a TOML value or a bare word; may be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    public PluginOptions plugins() {
        return plugins;
    }

    /** Each {@code --set} as it was typed. */
    public List<String> assignments() {
        return List.copyOf(assignments);
    }

    public List<TomlNode> overrides() {
        return assignments.stream().map(Overrides::parse).toList();
    }

    public CaseRunner job(Path file) {
        return job(TomlReader.read(file));
    }

    public CaseRunner job(TomlNode file) {
        return new CaseRunner(Overrides.apply(file, overrides()), plugins.catalog());
    }

    /** Where results go unless {@code --out} says otherwise: {@code results/}, and the file's name without its type. */
    public static Path defaultOut(Path file) {
        return Path.of("results", String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", ""));
    }
}
