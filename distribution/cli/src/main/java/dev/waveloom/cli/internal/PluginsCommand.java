package dev.waveloom.cli.internal;

import dev.waveloom.Plugins;
import dev.waveloom.api.Option;
import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.PluginOptions;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.run.InstalledPlugin;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code waveloom plugins [NAME]}. */
@Command(name = "plugins", description = "List the installed plugins, or describe one with its options.")
final class PluginsCommand implements Callable<Integer> {
    private static final List<Function<InstalledPlugin, String>> COLUMNS =
            List.of(InstalledPlugin::kind, InstalledPlugin::name, InstalledPlugin::version, PluginsCommand::jar);

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The name of a plugin, as a case gives it in type.")
    private String name = "";

    @Mixin
    private PluginOptions options = new PluginOptions();

    @Override
    public Integer call() {
        Plugins plugins = options.load();
        if (name.isEmpty()) {
            list(plugins.all());
        } else {
            named(plugins).forEach(PluginsCommand::describe);
        }
        plugins.nameClashes().forEach(Console::error);
        return plugins.nameClashes().isEmpty() ? 0 : Main.BAD_INPUT;
    }

    private List<InstalledPlugin> named(Plugins plugins) {
        List<InstalledPlugin> named = plugins.all().stream()
                .filter(plugin -> plugin.name().equalsIgnoreCase(name))
                .toList();
        if (named.isEmpty()) {
            List<String> names =
                    plugins.all().stream().map(InstalledPlugin::name).distinct().toList();
            throw new InvalidInputException(
                    Origin.of("NAME"), "no plugin is called '" + name + "'; " + Spelling.remedy(name, names));
        }
        return named;
    }

    private static void list(List<InstalledPlugin> plugins) {
        for (InstalledPlugin plugin : plugins) {
            StringBuilder line = new StringBuilder();
            for (Function<InstalledPlugin, String> column : COLUMNS) {
                int width = plugins.stream()
                        .map(column)
                        .mapToInt(String::length)
                        .max()
                        .orElseThrow();
                String cell = column.apply(plugin);
                line.append(cell).append(" ".repeat(width + 2 - cell.length()));
            }
            Console.result(line + plugin.summary());
        }
    }

    private static void describe(InstalledPlugin plugin) {
        Console.result(plugin.kind() + " " + plugin.name() + ": " + plugin.summary());
        Console.result("  version " + plugin.version() + ", from "
                + plugin.jar().map(Path::toString).orElse("the calling program"));
        for (Option<?> option : plugin.options()) {
            Console.result("  " + option.name() + ": " + Plugins.describe(option));
            Console.result("      " + option.meaning());
        }
        if (plugin.options().isEmpty()) {
            Console.result("  It has no options.");
        }
    }

    private static String jar(InstalledPlugin plugin) {
        return plugin.jar().map(jar -> String.valueOf(jar.getFileName())).orElse("");
    }
}
