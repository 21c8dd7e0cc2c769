package dev.waveloom;

import dev.waveloom.api.Option;
import dev.waveloom.core.internal.config.OptionText;
import dev.waveloom.core.internal.door.PluginView;
import dev.waveloom.core.internal.door.PublicErrors;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.InstalledPlugin;
import dev.waveloom.run.PluginKind;
import java.nio.file.Path;
import java.util.List;

/** The installed plugins, as {@code waveloom plugins} lists them. Immutable, so any number of runs can share them. */
public final class Plugins {
    private final List<Path> folders;
    private final PluginCatalog catalog;

    private Plugins(List<Path> folders) {
        this.folders = List.copyOf(folders);
        this.catalog = PluginCatalog.load(folders);
    }

    /**
     * Finds the plugins on the class path, in {@code WAVELOOM_PLUGINS} and in the given folders.
     *
     * @throws BadInputException if one of the given folders cannot be read
     */
    public static Plugins load(List<Path> folders) {
        return PublicErrors.translate(() -> new Plugins(folders));
    }

    /** Every kind of plugin that this Waveloom has. */
    public static List<PluginKind> kinds() {
        return dev.waveloom.core.internal.plugin.PluginKind.ALL.stream()
                .<PluginKind>map(kind -> new Kind(kind.name(), kind.service(), kind.product()))
                .toList();
    }

    /** An option's type, range and default, in words. Not part of the API. */
    public static String describe(Option<?> option) {
        return OptionText.type(option) + "; " + OptionText.fallback(option);
    }

    /** Every plugin, sorted by kind and then by name. */
    public List<InstalledPlugin> all() {
        return PluginView.of(catalog.all());
    }

    /** The types that are installed for the {@linkplain PluginKind#name name} of a kind, sorted. */
    public List<String> names(String kind) {
        return all().stream()
                .filter(plugin -> plugin.kind().equals(kind))
                .map(InstalledPlugin::name)
                .distinct()
                .toList();
    }

    /** A message for each plugin that could not be loaded. Such a plugin stops only a case that needs it. */
    public List<String> loadErrors() {
        return catalog.faults();
    }

    /** A message for each type that two plugins claim. No case can use such a type. */
    public List<String> nameClashes() {
        return catalog.clashes();
    }

    List<Path> folders() {
        return folders;
    }

    PluginCatalog catalog() {
        return catalog;
    }

    private record Kind(String name, Class<?> service, Class<?> product) implements PluginKind {
        @Override
        public String toString() {
            return name;
        }
    }
}
