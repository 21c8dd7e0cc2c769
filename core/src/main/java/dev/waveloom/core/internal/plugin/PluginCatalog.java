package dev.waveloom.core.internal.plugin;

import dev.waveloom.api.Provider;
import dev.waveloom.input.internal.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The installed providers, and what could not be installed. Immutable. */
public final class PluginCatalog {
    private final List<InstalledProvider<?>> providers;
    private final List<String> faults;

    private PluginCatalog(List<InstalledProvider<?>> providers, List<String> faults) {
        this.providers = providers.stream()
                .sorted(Comparator.<InstalledProvider<?>>comparingInt(
                                installed -> PluginKind.ALL.indexOf(installed.kind()))
                        .thenComparing(InstalledProvider::name))
                .toList();
        this.faults = List.copyOf(faults);
    }

    /** The providers on the class path, in the distribution, in {@code WAVELOOM_PLUGINS} and in the given folders. */
    public static PluginCatalog load(List<Path> folders) {
        List<LoadedPlugin> plugins = new ArrayList<>(PluginFolders.load(folders));
        plugins.add(LoadedPlugin.discover(PluginCatalog.class.getClassLoader(), "the class path", List.of()));
        List<InstalledProvider<?>> providers = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (LoadedPlugin plugin : plugins) {
            providers.addAll(plugin.providers());
            faults.addAll(plugin.faults());
        }
        return new PluginCatalog(providers, faults);
    }

    /** This catalog with a provider that the caller made. */
    public PluginCatalog with(Provider<?, ?> provider) {
        List<InstalledProvider<?>> more = new ArrayList<>(providers);
        for (PluginKind<?> kind : PluginKind.ALL) {
            if (kind.service().isInstance(provider)) {
                more.add(installed(kind, provider));
            }
        }
        if (more.size() == providers.size()) {
            throw new IllegalArgumentException(provider.getClass().getName() + " provides no kind of plugin");
        }
        return new PluginCatalog(more, faults);
    }

    /** Every provider, by kind and name. */
    public List<InstalledProvider<?>> all() {
        return providers;
    }

    /** The types of one kind, sorted. */
    public List<String> names(PluginKind<?> kind) {
        return providers.stream()
                .filter(installed -> installed.kind().equals(kind))
                .map(InstalledProvider::name)
                .distinct()
                .toList();
    }

    /** The one provider of a type, in any letter case; none if there are two, since either might be the wrong one. */
    public <P extends Provider<?, ?>> Optional<InstalledProvider<P>> find(PluginKind<P> kind, String type) {
        List<InstalledProvider<P>> named = named(kind, type);
        return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
    }

    /** Why {@link #find} found nothing, and what to do. */
    public String whyNot(PluginKind<?> kind, String type) {
        if (!named(kind, type).isEmpty()) {
            return named(kind, type).stream()
                    .map(InstalledProvider::source)
                    .collect(Collectors.joining(
                            " and in ", "the " + kind + " '" + type + "' is in ", "; remove or rename one of them"));
        }
        return "no " + kind + " is called '" + type + "'; " + remedy(type, names(kind))
                + faults.stream()
                        .map(fault -> "\n  It may be in a plugin that could not be loaded: " + fault)
                        .collect(Collectors.joining());
    }

    /** The plugins that could not be loaded, each with its jar and the cause. */
    public List<String> faults() {
        return faults;
    }

    /** The types that two providers claim, each with both jars. */
    public List<String> clashes() {
        return providers.stream()
                .filter(installed -> named(installed.kind(), installed.name()).size() > 1)
                .map(installed -> whyNot(installed.kind(), installed.name()))
                .distinct()
                .toList();
    }

    private static String remedy(String type, List<String> installed) {
        if (installed.isEmpty()) {
            return "none is installed; add a folder of plugins";
        }
        boolean slip = Spelling.nearest(type, installed).isPresent();
        return Spelling.remedy(type, installed) + (slip ? "" : ", or name its plugin with --plugins");
    }

    @SuppressWarnings("unchecked") // Filtered by kind.
    private <P extends Provider<?, ?>> List<InstalledProvider<P>> named(PluginKind<P> kind, String type) {
        return providers.stream()
                .filter(installed ->
                        installed.kind().equals(kind) && installed.name().equalsIgnoreCase(type))
                .map(installed -> (InstalledProvider<P>) installed)
                .toList();
    }

    private static <P extends Provider<?, ?>> InstalledProvider<P> installed(
            PluginKind<P> kind, Provider<?, ?> provider) {
        return InstalledProvider.of(kind, kind.service().cast(provider));
    }
}
