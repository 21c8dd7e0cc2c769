package dev.waveloom.cli.internal.console;

import dev.waveloom.Plugins;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag of every command that needs plugins. */
public final class PluginOptions {
    @Option(names = "--plugins", paramLabel = "DIR", description = "An additional folder of plugins. May be repeated.")
    private List<Path> folders = new ArrayList<>();

    public List<Path> folders() {
        return List.copyOf(folders);
    }

    /** The installed providers. A plugin that cannot be loaded stops only a case that needs it, so it is a warning. */
    public Plugins load() {
        Plugins plugins = Plugins.load(folders);
        plugins.loadErrors().forEach(Console::warn);
        return plugins;
    }
}
