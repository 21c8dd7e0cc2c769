package dev.waveloom.core.internal.door;

import dev.waveloom.api.Option;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.run.InstalledPlugin;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A provider as the public API shows it. */
public record PluginView(InstalledProvider<?> provider) implements InstalledPlugin {
    public static List<InstalledPlugin> of(List<InstalledProvider<?>> providers) {
        return providers.stream().<InstalledPlugin>map(PluginView::new).toList();
    }

    @Override
    public String kind() {
        return provider.kind().name();
    }

    @Override
    public String name() {
        return provider.name();
    }

    @Override
    public String summary() {
        return provider.summary();
    }

    @Override
    public String version() {
        return provider.version();
    }

    @Override
    public List<Option<?>> options() {
        return provider.options();
    }

    @Override
    public Optional<Path> jar() {
        return provider.jar();
    }

    @Override
    public List<Path> classPath() {
        return List.copyOf(provider.jars());
    }

    @Override
    public String toString() {
        return kind() + " " + name();
    }
}
