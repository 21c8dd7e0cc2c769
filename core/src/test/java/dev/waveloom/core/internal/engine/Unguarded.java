package dev.waveloom.core.internal.engine;

import dev.waveloom.run.Status;
import java.util.function.Function;
import java.util.function.Supplier;

/** A plugin that is called directly. */
public final class Unguarded<T> implements Guarded<T> {
    private final Supplier<T> factory;
    private T plugin;

    public Unguarded(Supplier<T> factory) {
        this.factory = factory;
        this.plugin = factory.get();
    }

    public static <T> Guarded<T> of(T plugin) {
        return new Unguarded<>(() -> plugin);
    }

    @Override
    public <R> R call(Function<T, R> call) {
        return call.apply(plugin);
    }

    @Override
    public void renew() {
        plugin = factory.get();
    }

    @Override
    public RunFailure failure(String what) {
        return new RunFailure(Status.FAILED, what);
    }
}
