package dev.waveloom.core.internal.door;

import dev.waveloom.core.internal.CheckedCase;
import dev.waveloom.run.CheckReport;
import dev.waveloom.run.InstalledPlugin;
import dev.waveloom.run.Settings;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** A checked case as the public API shows it. */
public record CheckView(CheckedCase checked) implements CheckReport {
    @Override
    public Settings settings() {
        return new SettingsView(checked.settings());
    }

    @Override
    public List<String> plan() {
        return List.copyOf(checked.plan());
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(checked.warnings());
    }

    @Override
    public List<InstalledPlugin> plugins() {
        return PluginView.of(checked.plugins());
    }

    @Override
    public Set<Path> dependencies() {
        return Collections.unmodifiableSet(checked.dependencies());
    }

    @Override
    public Set<Path> workFolders() {
        return Collections.unmodifiableSet(checked.workFolders());
    }
}
