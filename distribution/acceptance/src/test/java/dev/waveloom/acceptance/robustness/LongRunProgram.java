package dev.waveloom.acceptance.robustness;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The program of {@link EnduranceTest}: {@code runs|ACCELERATION COUNT FOLDER}. It prints what the process holds after a
 * tenth of the work and after all of it.
 */
final class LongRunProgram {
    private static final String[] ACCELERATORS = {
        "{type='iqn-ils',reuse=4}", "{type='auto'}", "{type='iqn-imvj'}", "{type='aitken'}"
    };

    private LongRunProgram() {}

    public static void main(String[] args) {
        int count = Integer.parseInt(args[1]);
        if (args[0].equals("runs")) {
            manyRuns(count, Path.of(args[2]));
        } else {
            longRun(count, args[0], Path.of(args[2]));
        }
    }

    private static void longRun(int windows, String accelerator, Path out) {
        Cases.converged(Cases.of("oscillator.toml", "time.window=0.01", "output.restart-every=100")
                .set("time.end", windows / 100)
                .set("acceleration", accelerator)
                .out(out)
                .listener(new Listener() {
                    @Override
                    public void windowEnded(WindowReport window) {
                        measureAt(window.window(), windows);
                    }
                }));
    }

    /** In both schemes, and with runs that end badly among them. */
    private static void manyRuns(int runs, Path out) {
        for (int run = 1; run <= runs; run++) {
            Simulation simulation = Runs.nonlinear(
                            "time.end=0.3",
                            "acceleration=" + ACCELERATORS[run % ACCELERATORS.length],
                            "coupling.scheme=" + (run % 3 == 0 ? "serial-implicit" : "parallel-implicit"))
                    .out(out)
                    .overwrite();
            switch (run % 5) {
                case 0 -> Runs.interruptedAfter(2, simulation);
                case 1 -> simulation.set("coupling.max-iterations", 2).run();
                default -> Cases.converged(simulation);
            }
            measureAt(run, runs);
        }
    }

    private static void measureAt(int done, int count) {
        if (done == count / 10 || done == count) {
            System.gc();
            System.out.println("held "
                    + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1024 + " "
                    + (residentKilobytes() - codeKilobytes()) + " " + new File("/proc/self/task").list().length + " "
                    + new File("/proc/self/fd").list().length);
        }
    }

    /** Compiled code and classes, which grow for as long as methods become hot. */
    private static long codeKilobytes() {
        return ManagementFactory.getMemoryMXBean().getNonHeapMemoryUsage().getUsed() / 1024;
    }

    private static long residentKilobytes() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("RssAnon"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
