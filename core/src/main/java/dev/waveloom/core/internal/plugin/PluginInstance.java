package dev.waveloom.core.internal.plugin;

import com.google.common.base.Throwables;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.RunFailure;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An object that a plugin made for one run. Every call to it goes through its guard. */
public final class PluginInstance<T> implements Guarded<T>, AutoCloseable {
    private final PluginGuard guard;
    private final Supplier<T> factory;
    private T instance;
    private boolean closed;

    /** Creates the object at once. */
    public PluginInstance(PluginGuard guard, Supplier<T> factory) {
        this.guard = guard;
        this.factory = factory;
        this.instance = create();
    }

    @Override
    public <R> R call(Function<T, R> call) {
        return guard.call(instance, call);
    }

    /** Something that this object makes, under the same guard. */
    public <R> PluginInstance<R> part(Function<T, R> maker) {
        return new PluginInstance<>(guard, () -> maker.apply(instance));
    }

    /** The object as another plugin may hold it, with each call still guarded. Refusals pass through as they are. */
    public Object as(Class<?> product) {
        return Proxy.newProxyInstance(product.getClassLoader(), new Class<?>[] {product}, (proxy, method, args) -> {
            try {
                return call(target -> invoke(method, target, args)).orElse(null);
            } catch (RunFailure e) {
                Throwable cause = e.getCause();
                throw cause instanceof InputRejectedException || cause instanceof SetupException ? cause : e;
            }
        });
    }

    @Override
    public void renew() {
        close();
        instance = create();
        closed = false;
    }

    @Override
    public RunFailure failure(String what) {
        return guard.failure(what);
    }

    @Override
    public void close() {
        if (!closed && instance instanceof AutoCloseable resource) {
            closed = true;
            guard.call(resource, PluginInstance::release);
        }
    }

    private T create() {
        T created = guard.call(factory, Supplier::get);
        if (created == null) {
            throw guard.failure("it returned null");
        }
        return created;
    }

    private static Optional<Object> invoke(Method method, Object target, Object @Nullable [] args) {
        try {
            return Optional.ofNullable(method.invoke(target, args));
        } catch (ReflectiveOperationException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            Throwables.throwIfUnchecked(cause);
            throw new IllegalStateException(e);
        }
    }

    private static boolean release(AutoCloseable resource) {
        try {
            resource.close();
            return true;
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
