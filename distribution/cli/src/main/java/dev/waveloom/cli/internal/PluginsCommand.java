package dev.waveloom.cli.internal;

import dev.waveloom.api.Option;
import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.PluginOptions;
import dev.waveloom.core.internal.config.OptionText;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.text.Spelling;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code waveloom plugins [NAME]}. */
@Command(name = "plugins", description = "List the installed plugins, or describe one with its options.")
final class PluginsCommand implements Callable<Integer> {
    private static final List<Function<InstalledProvider<?>, String>> COLUMNS = List.of(
            plugin -> plugin.kind().name(), InstalledProvider::name, InstalledProvider::version, PluginsCommand::jar);

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "A plugin's type.")
    private String name = "";

    @Mixin
    private PluginOptions options = new PluginOptions();

    @Override
    public Integer call() {
        PluginCatalog catalog = options.catalog();
        if (name.isEmpty()) {
            list(catalog.all());
        } else {
            named(catalog).forEach(PluginsCommand::describe);
        }
        catalog.clashes().forEach(Console::error);
        return catalog.clashes().isEmpty() ? 0 : Main.BAD_INPUT;
    }

    private List<InstalledProvider<?>> named(PluginCatalog catalog) {
        List<InstalledProvider<?>> named = catalog.all().stream()
                .filter(plugin -> plugin.name().equalsIgnoreCase(name))
                .toList();
        if (named.isEmpty()) {
            List<String> names = catalog.all().stream()
                    .map(InstalledProvider::name)
                    .distinct()
                    .toList();
            throw new InvalidInputException(
                    Origin.of("NAME"), "no plugin is called '" + name + "'; " + Spelling.remedy(name, names));
        }
        return named;
    }

    private static void list(List<InstalledProvider<?>> plugins) {
        for (InstalledProvider<?> plugin : plugins) {
            StringBuilder line = new StringBuilder();
            for (Function<InstalledProvider<?>, String> column : COLUMNS) {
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

    private static void describe(InstalledProvider<?> plugin) {
        Console.result(plugin.kind() + " " + plugin.name() + ": " + plugin.summary());
        Console.result("  version " + plugin.version() + ", from " + plugin.source());
        for (Option<?> option : plugin.options()) {
            Console.result("  " + option.name() + ": " + OptionText.type(option) + "; " + OptionText.fallback(option));
            Console.result("      " + option.meaning());
        }
        if (plugin.options().isEmpty()) {
            Console.result("  It has no options.");
        }
    }

    private static String jar(InstalledProvider<?> plugin) {
        return plugin.jar().map(jar -> String.valueOf(jar.getFileName())).orElse("");
    }
}
