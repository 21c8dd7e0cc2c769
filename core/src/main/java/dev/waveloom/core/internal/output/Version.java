package dev.waveloom.core.internal.output;

import java.util.Objects;

/** Waveloom's own version. */
public final class Version {
    private Version() {}

    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unknown");
    }
}
