package dev.waveloom.run;

import dev.waveloom.api.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A plugin that a case can name as a {@code type}. Immutable, and implemented by Waveloom. */
public interface InstalledPlugin {
    /** The {@linkplain PluginKind#name name} of its kind. */
    String kind();

    /** The {@code type} that picks it. */
    String name();

    /** What it is, in one line. */
    String summary();

    /** The version in its jar's manifest, or {@code unknown}. */
    String version();

    /** The keys of its table. */
    List<Option<?>> options();

    /** The jar or folder of its provider's class; none for a class that was made in memory. */
    Optional<Path> jar();

    /** Its own jar and those of its libraries; none if it is on the caller's class path. */
    List<Path> classPath();
}
