package dev.waveloom.core.internal.plugin;

import java.util.ServiceConfigurationError;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says why a plugin's code could not be loaded, and what to do about it. */
final class LoadErrors {
    private static final Pattern CLASS_VERSION = Pattern.compile("class file version (\\d+)");

    /** Java n writes class files of version n + 44. */
    private static final int CLASS_VERSION_OFFSET = 44;

    private LoadErrors() {}

    static String describe(Throwable thrown) {
        Throwable e = thrown;
        while ((e instanceof ServiceConfigurationError || e instanceof ExceptionInInitializerError)
                && e.getCause() != null) {
            e = e.getCause();
        }
        String message = String.valueOf(e.getMessage()).replace('/', '.');
        Matcher version = CLASS_VERSION.matcher(message);
        if (e instanceof UnsupportedClassVersionError && version.find()) {
            return "it needs Java " + (Integer.parseInt(version.group(1)) - CLASS_VERSION_OFFSET)
                    + ", and this is Java " + Runtime.version().feature()
                    + "; build it with release 17, or set JAVA_HOME to a newer Java";
        }
        boolean missingClass = e instanceof NoClassDefFoundError || e instanceof ClassNotFoundException;
        if ((missingClass || e instanceof IncompatibleClassChangeError) && message.contains("dev.waveloom.api.")) {
            return "it needs a newer API than this Waveloom's (" + message + "); update Waveloom, or build it again";
        }
        if (missingClass) {
            return "the class " + message + " is missing; bundle it in the jar, or give the plugin and its libraries"
                    + " a subfolder of their own";
        }
        return e instanceof ServiceConfigurationError || e instanceof IllegalArgumentException
                ? String.valueOf(e.getMessage())
                : e.toString();
    }
}
