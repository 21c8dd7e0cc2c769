package dev.waveloom.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** What is known of a valid case before it runs. Immutable, and implemented by Waveloom. */
public interface CheckReport {
    /** Its settings. */
    Settings settings();

    /** Lines that say, for people, what a run would do. */
    List<String> plan();

    /** What may spoil its results. */
    List<String> warnings();

    /** The plugins that it uses. */
    List<InstalledPlugin> plugins();

    /** The files and folders that its results depend on, apart from the case file and the plugins. */
    Set<Path> dependencies();

    /** The folders outside its results in which its programs work. Two runs at once must not share one. */
    Set<Path> workFolders();
}
