package dev.waveloom.core.internal.engine;

import java.util.function.Consumer;
import java.util.function.Function;

/** A plugin as the engine calls it: whatever it throws becomes a {@link RunFailure} that names it. */
public interface Guarded<T> {
    <R> R call(Function<T, R> call);

    default void run(Consumer<T> call) {
        call(plugin -> {
            call.accept(plugin);
            return true;
        });
    }

    /** Replaces the plugin with a new instance, which has no history. */
    void renew();

    /** The failure of a plugin that broke its contract without throwing. */
    RunFailure failure(String what);
}
