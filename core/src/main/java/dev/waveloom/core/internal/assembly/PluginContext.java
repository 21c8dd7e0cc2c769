package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.Options;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.output.PluginMetrics;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.List;

/** The context of any kind of plugin. */
record PluginContext(PluginServices host, PluginRole role, String title, Options options, double startTime)
        implements SolverContext, AcceleratorContext {

    @Override
    public void warn(String message) {
        host.warn(title + ": " + message);
    }

    @Override
    public Path folder() {
        return host.folder().get().pluginFolder(String.join("/", role.key()));
    }

    @Override
    public void metric(String name, double value) {
        notes().put(name, value);
    }

    @Override
    public void label(String name, String value) {
        notes().put(name, value);
    }

    @Override
    public void dependsOn(Path path) {
        host.dependencies().add(path.toAbsolutePath().normalize());
    }

    @Override
    public String name() {
        return role.name();
    }

    @Override
    public List<Binding> inputs() {
        return role.inputs();
    }

    @Override
    public List<Binding> outputs() {
        return role.outputs();
    }

    @Override
    public Path logFile() {
        return host.folder().get().claim("logs/" + name() + ".log").toAbsolutePath();
    }

    @Override
    public void worksIn(Path folder) {
        host.workFolders().add(folder.toAbsolutePath().normalize());
    }

    @Override
    public void abort(String message) {
        host.brake().pull(new RunFailure(Status.FAILED, title + " failed: " + message));
    }

    @Override
    public List<String> waveformFields() {
        return role.waveformFields();
    }

    private PluginMetrics notes() {
        PluginMetrics notes = host.notes();
        for (String part : role.key()) {
            notes = notes.child(part);
        }
        return notes;
    }
}
