package dev.waveloom.acceptance;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import org.junit.jupiter.api.Assumptions;

/** The system packages that some suites need. {@code .ci/run} installs them, and there a skip is a failure. */
public final class Prerequisites {
    /** Debian's Python, which sees the packages that apt installs. */
    public static final String PYTHON = "/usr/bin/python3";

    private Prerequisites() {}

    /** Skips a suite, by name, unless these programs are on the path. */
    public static void programs(String suite, String... names) {
        for (String name : names) {
            require(succeeds("sh", "-c", "command -v \"$0\"", name), suite, "the program " + name);
        }
    }

    /** Skips a suite, by name, unless {@link #PYTHON} has these modules. */
    public static void pythonModules(String suite, String... names) {
        for (String name : names) {
            String probe = "import importlib.util as u, sys; sys.exit(not u.find_spec(sys.argv[1]))";
            require(succeeds(PYTHON, "-c", probe, name), suite, "the Python module " + name);
        }
    }

    /** Skips a suite, by name, unless something else that it needs is there. */
    public static void require(boolean present, String suite, String what) {
        if (!present) {
            String message = "SKIPPED " + suite + ": it needs " + what;
            if (System.getenv("CI") != null) {
                throw new AssertionError(message);
            }
            System.err.println(message);
            Assumptions.abort(message);
        }
    }

    private static boolean succeeds(String... command) {
        try {
            return new ProcessBuilder(command)
                            .redirectOutput(Redirect.DISCARD)
                            .redirectError(Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
