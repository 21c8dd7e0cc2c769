package dev.waveloom.run;

/** A kind of plugin, such as solvers. Immutable, and implemented by Waveloom. */
public interface PluginKind {
    /** Its name on the command line, such as {@code solver}. */
    String name();

    /** The interface that its providers implement, and that their jars list under {@code META-INF/services}. */
    Class<?> service();

    /** The interface of what its providers create. */
    Class<?> product();
}
