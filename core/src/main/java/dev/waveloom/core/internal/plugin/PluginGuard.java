package dev.waveloom.core.internal.plugin;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Status;
import java.util.function.Function;

/** Makes a call into a plugin: under its class loader, and so that whatever it throws names it. */
public final class PluginGuard {
    private final InstalledProvider<?> installed;
    private final String title;

    /** A guard that speaks of its plugin by a title such as "solver 'left'". */
    public PluginGuard(InstalledProvider<?> installed, String title) {
        this.installed = installed;
        this.title = title;
    }

    /**
     * Calls the target, which is the plugin or something that it made.
     *
     * @throws RunFailure with the plugin's exception as its cause
     */
    public <T, R> R call(T target, Function<T, R> call) {
        Thread thread = Thread.currentThread();
        ClassLoader callers = thread.getContextClassLoader();
        thread.setContextClassLoader(installed.provider().getClass().getClassLoader());
        try {
            return call.apply(target);
        } catch (RunFailure | InvalidInputException e) {
            throw e; // From Waveloom, or from a nested plugin, on its way through this one.
        } catch (Throwable e) {
            throw new RunFailure(Status.FAILED, title + " failed: " + describe(e), e);
        } finally {
            thread.setContextClassLoader(callers);
        }
    }

    /** The failure of a plugin that broke its contract without throwing. */
    public RunFailure failure(String what) {
        return new RunFailure(Status.FAILED, title + " failed: " + what);
    }

    private String describe(Throwable e) {
        if (e instanceof PluginException || e instanceof SetupException || e instanceof InputRejectedException) {
            return String.valueOf(e.getMessage());
        }
        if (e instanceof OutOfMemoryError) {
            return "out of memory. " + Words.moreMemory();
        }
        if (e instanceof LinkageError) {
            return installed.source() + ": " + LoadErrors.describe(e);
        }
        return e.getClass().getSimpleName() + (e.getMessage() == null ? "" : ": " + e.getMessage());
    }
}
