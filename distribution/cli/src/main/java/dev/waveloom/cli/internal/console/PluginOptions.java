package dev.waveloom.cli.internal.console;

import dev.waveloom.core.internal.plugin.PluginCatalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag of every command that needs plugins. */
public final class PluginOptions {
    @Option(names = "--plugins", paramLabel = "DIR", description = "A further folder of plugins; may be repeated.")
    private List<Path> folders = new ArrayList<>();

    public List<Path> folders() {
        return List.copyOf(folders);
    }

    /** The installed providers. A plugin that cannot be loaded stops only a case that needs it, so it is a warning. */
    public PluginCatalog catalog() {
        PluginCatalog catalog = PluginCatalog.load(folders);
        catalog.faults().forEach(Console::warn);
        return catalog;
    }
}
