package dev.waveloom.acceptance.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the tests of outside programs share. */
final class Programs {
    private Programs() {}

    /** A program or configuration among this package's resources. */
    static Path resource(String name) {
        return Waveloom.CHECKOUT
                .resolve("distribution/acceptance/src/test/resources/dev/waveloom/acceptance/outside")
                .resolve(name);
    }

    /** A command as a TOML list. */
    static String command(Object... words) {
        return Arrays.stream(words).map(word -> "'''" + word + "'''").collect(Collectors.joining(", ", "[", "]"));
    }

    /** Runs a tool that must succeed, and returns its output. */
    static String tool(Path folder, Object program, Object... arguments) {
        return Waveloom.in(folder).program(program).run(arguments).expect(0).out();
    }

    /** The folder of the distribution's {@code libprecice.so.3}. */
    static Path library() {
        return Path.of(tool(Waveloom.HOME, Waveloom.HOME.resolve("bin/waveloom"), "library")
                .strip());
    }

    /** Compiles a C program among the resources, and links it with that library by name alone. */
    static Path compile(String source, Path folder) {
        Path program = folder.resolve(source.replace(".c", ""));
        Path headers = Waveloom.CHECKOUT.resolve("clients/c/include");
        tool(
                folder,
                "cc",
                "-Wall",
                "-Werror",
                "-I" + headers,
                resource(source),
                library().resolve("libprecice.so.3"),
                "-Wl,--allow-shlib-undefined",
                "-o",
                program);
        return program;
    }

    /** Runs a case that must fail through a solver, and returns the message. */
    static String failure(Simulation simulation) {
        Result result = simulation.run();
        assertThat(result.status()).as(result.message()).isEqualTo(Status.FAILED);
        return result.message();
    }

    /** Asserts that an example's oscillator, stopped half way and resumed, writes what an unbroken run does. */
    static void assertResumes(Supplier<Simulation> example, Path folder) {
        Path whole = folder.resolve("whole");
        Path broken = folder.resolve("broken");
        Supplier<Simulation> saving = () -> example.get().set("output.restart-every", 3);
        Result unbroken = Cases.converged(saving.get().set("time.end", 0.2).out(whole));
        Cases.converged(saving.get().set("time.end", 0.1).out(broken));
        List<WindowReport> windows = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void windowEnded(WindowReport window) {
                windows.add(window);
            }
        };
        Result resumed = Cases.converged(
                saving.get().set("time.end", 0.2).listener(listener).out(broken).resume());
        assertThat(windows).as("the windows that were left to run").hasSizeBetween(5, 7);
        for (String file : List.of("probes/right.csv", "iterations.csv")) {
            assertThat(broken.resolve(file)).hasSameTextualContentAs(whole.resolve(file));
        }
        unbroken.numbers().entrySet().stream()
                .filter(number -> number.getKey().startsWith("solvers."))
                .forEach(number -> assertThat(resumed.numbers()).contains(number));
    }

    /**
     * Couples two copies of a program that takes {@code NAME INPUT OUTPUT STEPS VERTICES RANK RANKS}, and checks what
     * it reads against a cubic in time. Only the second has several ranks, which a shell starts. Returns the summary.
     */
    static Map<String, Double> assertCarriesCubics(int vertices, int ranks, String transport, Object... program) {
        String launcher = "for rank in $(seq 0 $(($0 - 1))); do \"$@\" $rank $0 & done; wait";
        Simulation simulation = Simulation.ofText("""
                time = { end = 0.3, window = 0.1 }
                fields.u = { from = "a", to = "b", vector = true }
                fields.v = { from = "b", to = "a", vector = true }
                acceleration.type = "none"
                coupling.tolerance = 1e-12
                """);
        for (List<?> role : List.of(List.of("a", "v", "u", 3, vertices), List.of("b", "u", "v", 7, vertices))) {
            List<?> shell = List.of("sh", "-c", launcher, role.get(0).equals("a") ? 1 : ranks);
            String words = command(Stream.of(shell, List.of(program), role)
                    .flatMap(List::stream)
                    .toArray());
            simulation.set(
                    "solvers." + role.get(0),
                    "{ type = 'process', dimensions = 2, transport = '" + transport + "', command = " + words + " }");
        }
        Map<String, Double> numbers = Cases.converged(simulation).numbers();
        for (String metric : List.of("a.error-0", "b.error-" + (ranks - 1))) {
            assertThat(numbers).containsKey("solvers." + metric);
        }
        numbers.forEach((name, value) -> {
            if (name.contains(".error-")) {
                assertThat(value).as(name).isLessThan(1e-14 * vertices);
            }
        });
        return numbers;
    }

    /** The first block of code on a page of the manual that is in a language and has some words. */
    static String snippet(String page, String language, String words) {
        return Pages.blocks(Pages.of(page), language).stream()
                .filter(block -> block.contains(words))
                .findFirst()
                .orElseThrow();
    }

    /** A user's shell, in which {@code waveloom} is the distribution's and {@code python3} the system's. */
    static Waveloom shell(Path folder) {
        String python = Path.of(Prerequisites.PYTHON).getParent().toString();
        return Waveloom.in(folder)
                .program("sh")
                .env("JAVA_HOME", System.getProperty("java.home"))
                .env("PATH", Waveloom.HOME.resolve("bin") + ":" + python + ":" + System.getenv("PATH"));
    }

    /** Copies a folder of the checkout, so that nothing is built or written there. */
    static Path copy(String source, Path target) throws IOException {
        Path root = Waveloom.CHECKOUT.resolve(source);
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = target.resolve(root.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        return target;
    }

    /** Whether a process runs. A zombie, which nobody in a container may ever reap, has no command. */
    static boolean lives(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isPresent();
    }
}
