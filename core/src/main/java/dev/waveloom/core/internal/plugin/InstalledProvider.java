package dev.waveloom.core.internal.plugin;

import dev.waveloom.api.Option;
import dev.waveloom.api.Provider;
import dev.waveloom.api.internal.ValueType;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A provider, with what it declared and where it came from.
 *
 * @param jar where its class is; none for one that was made in memory
 * @param jars all jars that its class loader sees; none for one from the caller's class path
 */
public record InstalledProvider<P extends Provider<?, ?>>(
        PluginKind<P> kind,
        P provider,
        String name,
        String summary,
        List<Option<?>> options,
        String version,
        Optional<Path> jar,
        List<Path> jars) {

    /** A provider that the caller made. */
    public static <P extends Provider<?, ?>> InstalledProvider<P> of(PluginKind<P> kind, P provider) {
        return of(kind, provider, List.of());
    }

    /** Asks a provider what it declares, and refuses declarations that no case file could use. */
    static <P extends Provider<?, ?>> InstalledProvider<P> of(PluginKind<P> kind, P provider, List<Path> jars) {
        String name = provider.name();
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]*")) {
            throw new IllegalArgumentException("'" + name + "' cannot be a type; use letters, digits and hyphens");
        }
        List<Option<?>> options = List.copyOf(provider.options());
        Set<String> taken =
                new HashSet<>(kind.equals(PluginKind.MAPPING) ? Set.of("type", "constraint") : Set.of("type"));
        for (Option<?> option : options) {
            if (!taken.add(option.name())) {
                throw new IllegalArgumentException(
                        "'" + name + "' declares the key '" + option.name() + "', which is taken");
            }
            if (option.internalType() instanceof ValueType.Plugin nested) {
                PluginKind.creating(nested.kind());
            }
        }
        String version =
                Objects.requireNonNullElse(provider.getClass().getPackage().getImplementationVersion(), "unknown");
        return new InstalledProvider<>(
                kind, provider, name, provider.summary().strip(), options, version, jarOf(provider), jars);
    }

    /** Calls the provider, as any call into a plugin is made. */
    public <R> R ask(Function<P, R> question) {
        return new PluginGuard(this, kind + " '" + name + "'").call(provider, question);
    }

    /** The name of its jar, for messages. */
    public String source() {
        return jar.map(Path::toString).orElse("the calling program");
    }

    private static Optional<Path> jarOf(Object provider) {
        CodeSource source = provider.getClass().getProtectionDomain().getCodeSource();
        try {
            return source == null
                            || source.getLocation() == null
                            || !source.getLocation().getProtocol().equals("file")
                    ? Optional.empty()
                    : Optional.of(Path.of(source.getLocation().toURI()));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
