package dev.waveloom.testkit;

import dev.waveloom.api.Options;
import dev.waveloom.api.Provider;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.window.WindowControllerContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A context for a plugin of any kind, which records what the plugin reports. Set it up, then pass it to the factory:
 *
 * <pre>{@code
 * Accelerator accelerator = provider.create(TestContext.of(provider, Map.of("omega", 0.1)));
 * }</pre>
 */
public final class TestContext implements AcceleratorContext, SolverContext, WindowControllerContext {
    private record TestBinding(
            String field, String name, Optional<String> mesh, boolean isVector, boolean hasStartValue)
            implements Binding {}

    private final Options options;
    private final List<Binding> inputs = new CopyOnWriteArrayList<>();
    private final List<Binding> outputs = new CopyOnWriteArrayList<>();
    private final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
    private final Map<String, Double> metrics = new ConcurrentHashMap<>();
    private final Map<String, String> labels = new ConcurrentHashMap<>();
    private final Map<String, List<String>> intermediateFields = new LinkedHashMap<>();
    private List<String> waveformFields = List.of();
    private double startTime;
    private double minWindow = 0.001;
    private double maxWindow = 1;
    private int targetIterations = 15;
    private int maxIterations = 100;
    private @Nullable Path folder;
    private volatile @Nullable String abortMessage;

    private TestContext(Options options) {
        this.options = options;
    }

    /** A context with the provider's default options. */
    public static TestContext of(Provider<?, ?> provider) {
        return of(provider, Map.of());
    }

    /**
     * A context with checked options.
     *
     * @param options values by name, as a case file would give them; for a nested plugin, see {@link #nested}
     * @throws IllegalArgumentException if the provider's declarations refuse them
     */
    public static TestContext of(Provider<?, ?> provider, Map<String, ?> options) {
        return new TestContext(Options.of(provider.options(), options));
    }

    /** The value for an option that is another plugin. Give one even if the option has a default type. */
    public static <T> Supplier<T> nested(Provider<T, ? super TestContext> provider, Map<String, ?> options) {
        return () -> provider.create(of(provider, options));
    }

    /** Tells an accelerator which fields have several samples in x; by default none has. */
    public TestContext withWaveformFields(String... names) {
        waveformFields = List.of(names);
        return this;
    }

    /** Tells an accelerator of a solver whose fields only later solvers read; by default there is none. */
    public TestContext withIntermediateFields(String solver, String... names) {
        intermediateFields.put(solver, List.of(names));
        return this;
    }

    /** Tells a solver of a field that the case sends to it. */
    public TestContext withInput(String name, boolean vector) {
        inputs.add(new TestBinding(name, name, Optional.empty(), vector, true));
        return this;
    }

    /** Tells a solver of a field that the case takes from it, with a start value. */
    public TestContext withOutput(String name, boolean vector) {
        outputs.add(new TestBinding(name, name, Optional.empty(), vector, true));
        return this;
    }

    /** Tells a solver when the case starts; by default at 0. */
    public TestContext withStartTime(double time) {
        startTime = time;
        return this;
    }

    /** Tells a window controller between which sizes it may plan; by default 0.001 and 1. */
    public TestContext withWindowLimits(double min, double max) {
        minWindow = min;
        maxWindow = max;
        return this;
    }

    /** Tells a window controller how many iterations a window should take, and may take; by default 15 and 100. */
    public TestContext withIterations(int target, int max) {
        targetIterations = target;
        maxIterations = max;
        return this;
    }

    /** Gives the plugin a place for its files and its log, such as a JUnit {@code @TempDir}. */
    public TestContext withFolder(Path path) {
        folder = path;
        return this;
    }

    /** The distinct warnings so far, in order. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The last value of each metric. */
    public Map<String, Double> metrics() {
        return Map.copyOf(metrics);
    }

    /** The last value of each label. */
    public Map<String, String> labels() {
        return Map.copyOf(labels);
    }

    /** The message with which a solver has failed the run, if it has. */
    public Optional<String> aborted() {
        return Optional.ofNullable(abortMessage);
    }

    @Override
    public Options options() {
        return options;
    }

    @Override
    public void warn(String message) {
        warnings.addIfAbsent(message);
    }

    @Override
    public Path folder() {
        if (folder == null) {
            throw new IllegalStateException("the plugin asks for a folder: give its TestContext one by withFolder");
        }
        try {
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void metric(String name, double value) {
        metrics.put(name, value);
    }

    @Override
    public void label(String name, String value) {
        labels.put(name, value);
    }

    @Override
    public void dependsOn(Path path) {}

    @Override
    public List<String> waveformFields() {
        return waveformFields;
    }

    @Override
    public Map<String, List<String>> intermediateFields() {
        return Collections.unmodifiableMap(intermediateFields);
    }

    @Override
    public String name() {
        return "solver";
    }

    @Override
    public double startTime() {
        return startTime;
    }

    @Override
    public List<Binding> inputs() {
        return List.copyOf(inputs);
    }

    @Override
    public List<Binding> outputs() {
        return List.copyOf(outputs);
    }

    @Override
    public Path logFile() {
        return folder().resolve(name() + ".log");
    }

    @Override
    public void worksIn(Path path) {}

    @Override
    public void abort(String message) {
        abortMessage = message;
    }

    @Override
    public double minWindow() {
        return minWindow;
    }

    @Override
    public double maxWindow() {
        return maxWindow;
    }

    @Override
    public int targetIterations() {
        return targetIterations;
    }

    @Override
    public int maxIterations() {
        return maxIterations;
    }
}
