package dev.waveloom.api;

import java.util.List;

/**
 * A named factory for one kind of plugin, found by {@link java.util.ServiceLoader}. Implement one of its
 * subinterfaces in a public class with a public constructor that takes no arguments, and list that class in {@code
 * META-INF/services/}, in a file named after the subinterface.
 *
 * @param <T> what it creates
 * @param <C> what its factory is told
 */
public interface Provider<T, C extends Context> {
    /** The {@code type} that selects it in a case file: kebab-case, and unique within its kind. */
    String name();

    /** One line for {@code waveloom plugins}. */
    String summary();

    /** The keys that may stand beside {@code type}. Validation, help and reference pages derive from these. */
    default List<Option<?>> options() {
        return List.of();
    }

    /**
     * Creates an instance for one run. This is also how a case is validated, so it should be quick, and must neither
     * write a file nor start a program.
     *
     * @throws SetupException if the options or the case do not suit this plugin
     */
    T create(C context);
}
