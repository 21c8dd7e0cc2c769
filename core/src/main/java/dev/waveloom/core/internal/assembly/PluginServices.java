package dev.waveloom.core.internal.assembly;

import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.output.PluginMetrics;
import dev.waveloom.core.internal.output.ResultFolder;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * All that plugins can reach of their run.
 *
 * @param folder opened on first use, so that a case with bad input leaves earlier results alone
 * @param dependencies the files that the results depend on, as plugins declare them
 * @param copies those of them of which a solver works on a copy
 * @param workFolders the folders outside the run's own in which programs work
 * @param solverFolders the last of them that each solver declared
 */
public record PluginServices(
        Supplier<ResultFolder> folder,
        Consumer<String> warnings,
        Cancellation cancellation,
        PluginInterceptor instrument,
        PluginMetrics metrics,
        MeshRegistry meshes,
        Set<Path> dependencies,
        Set<Path> copies,
        Set<Path> workFolders,
        Map<String, Path> solverFolders) {

    public PluginServices(
            Supplier<ResultFolder> folder,
            Consumer<String> warnings,
            Cancellation cancellation,
            PluginInterceptor instrument) {
        this(
                folder,
                warnings,
                cancellation,
                instrument,
                new PluginMetrics(),
                new MeshRegistry(),
                new ConcurrentSkipListSet<>(),
                new ConcurrentSkipListSet<>(),
                new ConcurrentSkipListSet<>(),
                new ConcurrentHashMap<>());
    }

    public void warn(String message) {
        warnings.accept(message);
    }
}
