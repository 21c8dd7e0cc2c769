package dev.waveloom.core.internal.assembly;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import dev.waveloom.api.Context;
import dev.waveloom.api.Options;
import dev.waveloom.api.Provider;
import dev.waveloom.api.Restartable;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.config.PluginSettings;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.core.internal.plugin.PluginGuard;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.core.internal.plugin.PluginKind;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Creates a run's plugins, turns their refusals into problems with a file and a line, and closes them at the end. */
@Singleton
final class PluginFactory implements AutoCloseable {
    private final PluginServices services;
    private final Problems problems;
    private final CaseSettings settings;
    private final Deque<PluginInstance<?>> created = new ArrayDeque<>();
    private final Map<PluginInstance<?>, String> titles = new LinkedHashMap<>();
    private final Map<String, InstalledProvider<?>> used = new LinkedHashMap<>();

    @Inject
    PluginFactory(PluginServices services, Problems problems, CaseSettings settings) {
        this.services = services;
        this.problems = problems;
        this.settings = settings;
    }

    /** The plugin that a table picks; none if the table is at fault or the plugin refuses it. */
    @SuppressWarnings("unchecked") // A provider creates its own kind.
    synchronized <T> Optional<PluginInstance<T>> create(
            PluginSettings<? extends Provider<T, ?>> choice, PluginRole role) {
        if (choice.installed().isEmpty()) {
            return Optional.empty();
        }
        Optional<PluginInstance<T>> plugin =
                attempt(choice.section(), () -> (PluginInstance<T>) instantiate(choice, role, services.instrument()));
        plugin.ifPresent(instance -> {
            created.push(instance);
            titles.put(instance, title(choice, role));
        });
        return plugin;
    }

    /** Takes a step of the set-up, and notes a refusal as a problem of this table. */
    <R> Optional<R> attempt(Section section, Supplier<R> step) {
        try {
            return Optional.of(blaming(section, step));
        } catch (InvalidInputException e) {
            e.problems().forEach(problems::add);
            return Optional.empty();
        }
    }

    /** The providers that the case has named. */
    List<InstalledProvider<?>> used() {
        return List.copyOf(used.values());
    }

    /** The titles of the plugins that have a state, and cannot save it. */
    List<String> withoutRestart() {
        return titles.entrySet().stream()
                .filter(entry ->
                        entry.getKey().call(plugin -> plugin instanceof Restartable part && !part.canRestart()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Closes every plugin, newest first, even if one of them fails. */
    @Override
    public void close() {
        Optional<RuntimeException> first = Optional.empty();
        while (!created.isEmpty()) {
            try {
                created.pop().close();
            } catch (RuntimeException e) {
                first = first.or(() -> Optional.of(e));
            }
        }
        if (first.isPresent()) {
            throw first.get();
        }
    }

    @SuppressWarnings("unchecked") // One class is the context of every kind.
    private PluginInstance<?> instantiate(PluginSettings<?> choice, PluginRole role, PluginInterceptor instrument) {
        InstalledProvider<?> installed = choice.installed().orElseThrow();
        used.put(installed.kind() + " " + installed.name(), installed);
        String title = title(choice, role);
        Map<String, Object> values = new LinkedHashMap<>();
        installed
                .options()
                .forEach(option -> Optional.ofNullable(choice.values().get(option.name()))
                        .ifPresent(value -> values.put(option.name(), live(value, role))));
        Context context = new PluginContext(services, role, title, Options.of(installed.options(), values), settings);
        Provider<?, Context> provider = (Provider<?, Context>) installed.provider();
        return new PluginInstance<>(new PluginGuard(installed, title), () -> {
            Object plugin = provider.create(context);
            if (plugin instanceof Solver solver) {
                return instrument.solver(role.name(), solver);
            }
            return plugin instanceof Accelerator accelerator ? instrument.accelerator(accelerator) : plugin;
        });
    }

    private static String title(PluginSettings<?> choice, PluginRole role) {
        String name = choice.kind().equals(PluginKind.SOLVER) ? role.name() : choice.type();
        return choice.kind() + " '" + name + "'" + role.subject();
    }

    /** An option's value as its plugin takes it, in which a nested plugin is a factory. */
    private Object live(Object value, PluginRole role) {
        if (value instanceof PluginSettings<?> nested) {
            Supplier<?> factory =
                    () -> blaming(nested.section(), () -> instantiate(nested, role, PluginInterceptor.NONE))
                            .as(nested.kind().product());
            return factory;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(element -> live(element, role)).toList();
        }
        if (value instanceof Map<?, ?> table) {
            Map<Object, Object> entries = new LinkedHashMap<>();
            table.forEach((key, entry) -> entries.put(key, live(entry, role)));
            return entries;
        }
        if (value instanceof Path path && Files.isRegularFile(path)) {
            services.dependencies().add(path);
        }
        return value;
    }

    private static <R> R blaming(Section section, Supplier<R> step) {
        try {
            return step.get();
        } catch (RunFailure e) {
            if (e.getCause() instanceof SetupException refusal) {
                throw refused(section, refusal.option().orElse("type"), String.valueOf(refusal.getMessage()));
            }
            if (e.getCause() instanceof OutOfMemoryError) {
                throw refused(section, "type", "this does not fit in memory. " + Words.moreMemory());
            }
            throw e;
        }
    }

    private static InvalidInputException refused(Section section, String key, String message) {
        Problem problem = section.problem(key, message);
        return new InvalidInputException(List.of(problem));
    }
}
