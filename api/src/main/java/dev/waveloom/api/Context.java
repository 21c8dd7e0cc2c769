package dev.waveloom.api;

import java.nio.file.Path;

/** A plugin's link to its run. It may be kept, and used from any thread. Implemented by Waveloom. */
public interface Context {
    /** The checked options, with their defaults filled in. */
    Options options();

    /** Tells the user of something that may spoil the results. Each distinct message is shown once in a run. */
    void warn(String message);

    /** A folder of this plugin's own among the run's results, created by this call. Not for use in the factory. */
    Path folder();

    /** Sets a number that the run's summary reports for this plugin. The last value for a name stands. */
    void metric(String name, double value);

    /** Sets a word that the run's summary reports for this plugin, such as the back end that it chose. */
    void label(String name, String value);

    /**
     * Declares, in the factory, a file or folder that the results depend on, so that a study or a resumed run notices a change to it.
     * A regular file named by a path option counts without this call.
     */
    void dependsOn(Path path);
}
