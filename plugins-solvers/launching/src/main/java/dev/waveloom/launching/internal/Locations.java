package dev.waveloom.launching.internal;

import dev.waveloom.api.PluginException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;

/** Where Waveloom's own files are. */
public final class Locations {
    private Locations() {}

    /** The jar that holds a class, or its folder of classes. */
    public static Path jarOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new PluginException("cannot find the jar of " + type.getName(), e);
        }
    }

    /** The distribution's folder, unless another program embeds Waveloom. */
    public static Optional<Path> home() {
        return Optional.ofNullable(System.getProperty("waveloom.home"))
                .map(name -> Path.of(name).toAbsolutePath());
    }
}
