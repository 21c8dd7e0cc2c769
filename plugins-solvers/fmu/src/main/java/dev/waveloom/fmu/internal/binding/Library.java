package dev.waveloom.fmu.internal.binding;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An FMU's shared library. It turns a bad status into an exception, with what the FMU has just logged. */
public final class Library {
    private static final List<String> STATUSES = List.of("ok", "warning", "discard", "error", "fatal", "pending");
    static final int DISCARD = 2;
    private static final int FATAL = 4;

    /** RTLD_NOW, so that a missing symbol is named at once. */
    private static final int BIND_NOW = 2;

    private final NativeLibrary library;
    private final String prefix;
    private final Consumer<String> calls;
    private String complaint = "";

    /**
     * Loads it.
     *
     * @param calls hears of each function as it is entered, and of an empty name as it is left
     */
    public Library(Instantiation fmu, Consumer<String> calls) {
        this.prefix = "fmi" + fmu.version();
        this.calls = calls;
        String file = Path.of(fmu.folder(), fmu.library()).toString();
        calls.accept("its library's initialisation");
        try {
            this.library = NativeLibrary.getInstance(
                    file,
                    com.sun.jna.Platform.isWindows()
                            ? Map.of()
                            : Map.of(com.sun.jna.Library.OPTION_OPEN_FLAGS, BIND_NOW));
        } catch (UnsatisfiedLinkError e) {
            String reason =
                    String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse("");
            throw new FmuException(
                    "its " + fmu.library() + " cannot be loaded: " + reason.replace(fmu.folder(), "")
                            + "; install what it needs, or export it with static linking",
                    false);
        }
        calls.accept("");
    }

    /** Calls a function, named without its prefix, which must succeed. */
    void call(String name, @Nullable Object... arguments) {
        check(name, status(name, arguments));
    }

    int status(String name, @Nullable Object... arguments) {
        return invoke(name, function -> function.invokeInt(arguments));
    }

    void check(String name, int status) {
        if (status < 0 || status >= DISCARD) {
            throw new FmuException(prefix + name + " returned '" + word(status) + "'" + complaint, status < FATAL);
        }
    }

    Pointer instantiate(String name, @Nullable Object... arguments) {
        return invoke(name, function -> Optional.ofNullable(function.invokePointer(arguments)))
                .orElseThrow(() -> new FmuException(prefix + name + " failed" + complaint, false));
    }

    /** Takes a message of the FMU. This process's output is the solver's log file. */
    void log(int status, @Nullable String category, String message) {
        System.out.println("[" + word(status) + "] " + (category == null ? "" : category + ": ") + message.strip());
        if (status > 0 && complaint.isEmpty()) {
            complaint = ": " + message.strip();
        }
    }

    private <T> T invoke(String name, java.util.function.Function<Function, T> call) {
        Function function;
        try {
            function = library.getFunction(prefix + name);
        } catch (UnsatisfiedLinkError e) {
            throw new FmuException("its library lacks the function " + prefix + name + "; export the FMU again", false);
        }
        complaint = "";
        calls.accept(prefix + name);
        T result = call.apply(function);
        calls.accept("");
        return result;
    }

    private static String word(int status) {
        return status >= 0 && status < STATUSES.size() ? STATUSES.get(status) : Integer.toString(status);
    }
}
