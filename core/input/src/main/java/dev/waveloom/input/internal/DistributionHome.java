package dev.waveloom.input.internal;

import java.nio.file.Path;
import java.util.Optional;

/** The distribution's folder, which its launcher names. */
public final class DistributionHome {
    public static final String PROPERTY = "waveloom.home";

    private DistributionHome() {}

    /** None if another program embeds Waveloom. */
    public static Optional<Path> find() {
        return Optional.ofNullable(System.getProperty(PROPERTY)).map(Path::of);
    }

    /** For a command, which takes the current folder if it was started without the launcher. */
    public static Path get() {
        return find().orElse(Path.of("")).toAbsolutePath();
    }
}
