package dev.waveloom.core.internal;

import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What is known of a valid case before it runs.
 *
 * @param dependencies the files and folders that its results depend on
 * @param workFolders the folders outside its results in which its programs work
 */
public record CheckedCase(
        CaseSettings settings,
        List<String> plan,
        List<String> warnings,
        Set<Path> dependencies,
        Set<Path> workFolders,
        List<InstalledProvider<?>> plugins) {}
