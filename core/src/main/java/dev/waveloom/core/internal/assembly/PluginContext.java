package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.Options;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.window.WindowControllerContext;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.output.PluginMetrics;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The context of any kind of plugin. */
record PluginContext(PluginServices services, PluginRole role, String title, Options options, CaseSettings settings)
        implements SolverContext, AcceleratorContext, WindowControllerContext {

    @Override
    public void warn(String message) {
        services.warn(title + ": " + message);
    }

    @Override
    public Path folder() {
        return services.folder().get().pluginFolder(String.join("/", role.key()));
    }

    @Override
    public void metric(String name, double value) {
        metrics().put(name, value);
    }

    @Override
    public void label(String name, String value) {
        metrics().put(name, value);
    }

    @Override
    public void dependsOn(Path path) {
        services.dependencies().add(path.toAbsolutePath().normalize());
    }

    @Override
    public void copies(Path path) {
        dependsOn(path);
        services.copies().add(path.toAbsolutePath().normalize());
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
        return services.folder().get().claim("logs/" + name() + ".log").toAbsolutePath();
    }

    @Override
    public void worksIn(Path folder) {
        services.workFolders().add(folder.toAbsolutePath().normalize());
        services.solverFolders().put(name(), folder.toAbsolutePath().normalize());
    }

    @Override
    public Optional<Mesh> mesh(String solver, String name) {
        return services.meshes().find(solver, name);
    }

    @Override
    public boolean needsConnectivity(String mesh) {
        return new CellNeeds(settings).of(name(), mesh);
    }

    @Override
    public void abort(String message) {
        services.cancellation().cancel(new RunFailure(Status.FAILED, title + " failed: " + message));
    }

    @Override
    public List<String> waveformFields() {
        return role.waveformFields();
    }

    @Override
    public Map<String, List<String>> intermediateFields() {
        return role.intermediateFields();
    }

    @Override
    public double startTime() {
        return settings.time().start();
    }

    @Override
    public OptionalDouble endTime() {
        return DoubleStream.of(settings.time().end())
                .filter(end -> end < Double.MAX_VALUE)
                .findAny();
    }

    @Override
    public OptionalDouble windowSize() {
        return DoubleStream.of(settings.time().window())
                .filter(Double::isFinite)
                .findAny();
    }

    @Override
    public double minWindow() {
        return settings.time().minPlanned();
    }

    @Override
    public double maxWindow() {
        return settings.time().maxWindow();
    }

    @Override
    public int targetIterations() {
        return settings.time().targetIterations();
    }

    @Override
    public int maxIterations() {
        return settings.coupling().maxIterations();
    }

    private PluginMetrics metrics() {
        PluginMetrics metrics = services.metrics();
        for (String part : role.key()) {
            metrics = metrics.child(part);
        }
        return metrics;
    }
}
