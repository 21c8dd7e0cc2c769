package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.waveloom.api.Option;
import dev.waveloom.api.Provider;
import dev.waveloom.api.Restartable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/**
 * The requirements on every plugin. Extend one of its eight subclasses.
 *
 * <p>Random data come from a seed that is printed. It is 1 unless the system property {@code waveloom.seed} gives another.
 *
 * @param <P> the kind of provider
 */
public abstract class PluginContract<P extends Provider<?, ? super TestContext>> {
    private static final long SEED = Long.getLong("waveloom.seed", 1);

    final Random random = new Random(SEED);
    private final Class<P> kind;
    private int contexts;

    @TempDir
    @SuppressWarnings("NullAway.Init") // JUnit sets it.
    private Path folder;

    PluginContract(Class<P> kind) {
        this.kind = kind;
    }

    /** The provider to test. */
    protected abstract P provider();

    /** The options to test it with, as for {@link TestContext#of(Provider, Map)}; by default none. */
    protected Map<String, ?> options() {
        return Map.of();
    }

    /** A new context with the {@link #options()} and a temporary folder. Override it to add a solver's bindings. */
    protected TestContext context() {
        return TestContext.of(provider(), options()).withFolder(folder.resolve("plugin-" + contexts++));
    }

    @BeforeAll
    static void printSeed(TestInfo test) {
        System.out.println(test.getDisplayName() + ": -Dwaveloom.seed=" + SEED);
    }

    @Test
    final void describesItself() {
        P provider = provider();
        assertTrue(
                provider.name().matches("[a-z][a-z0-9]*(-[a-z0-9]+)*"),
                "the name '" + provider.name() + "' is not kebab-case");
        assertTrue(
                !provider.summary().isBlank() && provider.summary().lines().count() == 1,
                "the summary must be one line");
        Set<String> keys = new HashSet<>(Set.of("type"));
        for (Option<?> option : provider.options()) {
            assertTrue(keys.add(option.name()), "the key '" + option.name() + "' is taken");
            assertFalse(option.meaning().isBlank(), "the option '" + option.name() + "' has no description");
        }
    }

    @Test
    final void isListedAsAService() {
        Class<?> type = provider().getClass();
        assertTrue(
                ServiceLoader.load(kind, type.getClassLoader()).stream()
                        .anyMatch(service ->
                                service.get().name().equals(provider().name())),
                "add the line " + type.getName() + " to META-INF/services/" + kind.getName());
    }

    @Test
    final void isCreatedAndClosedWithoutARun() throws Exception {
        Path unused = folder.resolve("unused");
        if (provider().create(context().withFolder(unused)) instanceof AutoCloseable plugin) {
            plugin.close();
        }
        assertFalse(Files.exists(unused), "the factory also serves to check a case, so it must not use its folder");
    }

    /** Saves a plugin's state, or skips the test if it says that it cannot. */
    static MemoryState saved(Restartable plugin) {
        assumeTrue(plugin.canRestart(), "the plugin cannot restart");
        MemoryState state = new MemoryState();
        plugin.save(state.writer());
        return state;
    }
}
