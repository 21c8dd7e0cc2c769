package dev.waveloom.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The built distribution's launcher, or another program, run as a user runs it. */
public final class Waveloom {
    public static final Path HOME =
            Path.of(System.getProperty("waveloom.home")).toAbsolutePath().normalize();
    public static final Path CHECKOUT =
            Path.of(System.getProperty("waveloom.checkout")).toAbsolutePath().normalize();

    private static final int MAX_MINUTES = 10;

    /** How a program ended. */
    public record Exit(int status, String out, String err) {
        /** Asserts the status, and that no stack trace reached the user. */
        public Exit expect(int expected) {
            assertThat(status)
                    .as("exit status, with the output%n%s%s", out, err)
                    .isEqualTo(expected);
            assertThat(err).doesNotContain("\tat ");
            return this;
        }
    }

    /** A program that is under way. */
    public record Running(Process process, Path out, Path err) {
        public Exit await() {
            try {
                if (!process.waitFor(MAX_MINUTES, TimeUnit.MINUTES)) {
                    process.destroyForcibly();
                    throw new AssertionError("the program hangs:\n" + take(err));
                }
                return new Exit(process.exitValue(), take(out), take(err));
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }

        /** Waits until a file has so many lines, while the program lives. */
        public Running awaitLines(Path file, int lines) throws IOException, InterruptedException {
            while (!Files.exists(file) || Files.readAllLines(file).size() < lines) {
                if (!process.isAlive()) {
                    throw new AssertionError("the program ended first: " + await());
                }
                Thread.sleep(5);
            }
            return this;
        }

        private static String take(Path file) {
            try {
                String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
                Files.delete(file);
                return text;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();
    private String program = HOME.resolve("bin/waveloom").toString();

    private Waveloom(Path folder) {
        this.folder = folder;
    }

    /** The launcher, with a current folder. */
    public static Waveloom in(Path folder) {
        return new Waveloom(folder);
    }

    /** Another launcher, or any other program. */
    public Waveloom program(Object other) {
        program = other.toString();
        return this;
    }

    public Waveloom env(String name, Object value) {
        environment.put(name, value.toString());
        return this;
    }

    public Exit run(Object... args) {
        return start(args).await();
    }

    public Running start(Object... args) {
        List<String> command = new ArrayList<>(List.of(program));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        try {
            Path out = Files.createTempFile("waveloom-test", ".out");
            Path err = Files.createTempFile("waveloom-test", ".err");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().remove("WAVELOOM_PLUGINS");
            builder.environment().putAll(environment);
            Process process = builder.start();
            process.getOutputStream().close();
            return new Running(process, out, err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
