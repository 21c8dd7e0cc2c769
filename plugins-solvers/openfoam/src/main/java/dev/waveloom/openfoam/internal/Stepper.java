package dev.waveloom.openfoam.internal;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Window;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.launching.internal.ExitStatus;
import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.openfoam.internal.run.CaseRun;
import dev.waveloom.openfoam.internal.run.MessageType;
import dev.waveloom.openfoam.internal.run.SolverProcess;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Takes OpenFOAM across a window: in even steps, or in those that it proposes, evened out to meet the window's end. */
final class Stepper {
    private record Step(double size, double end) {}

    /** Statuses that an input can cause: a fatal error, and SIGABRT, SIGFPE and SIGSEGV as a shell or mpirun reports them. */
    private static final Set<Integer> CRASHES = Set.of(1, 6, 8, 11, 134, 136, 139);

    private static final Pattern FATAL_ERROR = Pattern.compile("FOAM FATAL ERROR.*\\n[ |]*(?:\\[\\d+] )?(.*)");

    /** The factor by which OpenFOAM's solvers lengthen a step at most. */
    private static final double MAX_GROWTH = 1.2;

    private static final double ROUND_OFF = 1e-9;

    private final CaseRun run;
    private final PatchExchange exchange;
    private final Optional<Integer> steps;
    private final double caseStep;
    private final boolean adaptive;
    private final Path log;

    Stepper(CaseRun run, PatchExchange exchange, Optional<Integer> steps, boolean adaptive, Path log) {
        this.run = run;
        this.exchange = exchange;
        this.steps = steps;
        this.caseStep = run.solver().ask(MessageType.STEP_SIZE).values()[0];
        this.adaptive = adaptive;
        this.log = log;
    }

    void cross(Window window) {
        int count = steps.orElseGet(() -> stepsOver(window.size(), caseStep));
        double now = window.start();
        for (int index = 1; now != window.end(); index++) {
            Step step = adaptive
                    ? evened(window, now, ask(MessageType.STEP_SIZE, now).values()[0])
                    : new Step(window.size() / count, window.time(index, count));
            SolverProcess.Message reply = take(window, now, step);
            while (reply.type() == MessageType.PROPOSAL) {
                step = adaptive ? adapted(window, now, step, reply.values()) : step;
                reply = take(window, now, step);
            }
            write(window, step.end, reply.values());
            now = step.end;
        }
    }

    /**
     * Growth by a fifth cannot make fewer of five even steps, so they would never grow. A solver proposes that much only
     * where its Courant number would bear twice the step, so one step less is safe.
     */
    private static Step adapted(Window window, double now, Step offered, double[] proposal) {
        double span = window.end() - now;
        double longer = span / Math.max(1, stepsOver(span, offered.size) - 1);
        boolean grows =
                proposal[0] > MAX_GROWTH * offered.size * (1 - ROUND_OFF) && longer < proposal[1] * (1 + ROUND_OFF);
        return evened(window, now, grows ? Math.max(proposal[0], longer) : proposal[0]);
    }

    private static Step evened(Window window, double now, double maxSize) {
        int left = stepsOver(window.end() - now, maxSize);
        double size = (window.end() - now) / left;
        return new Step(size, left == 1 ? window.end() : now + size);
    }

    private SolverProcess.Message take(Window window, double now, Step step) {
        return ask(MessageType.STEP, now, exchange.request(window, now, step.size, step.end));
    }

    private void write(Window window, double time, double[] reply) {
        if (!(reply[0] > 0)) {
            throw new InputRejectedException("the displacement turns a cell inside out at t = " + Words.exact(time));
        }
        if (!DoubleStream.of(reply).allMatch(Double::isFinite)) {
            throw new InputRejectedException("OpenFOAM's solution is not finite at t = " + Words.exact(time));
        }
        exchange.distribute(reply, (port, values) -> window.write(port, time, values));
    }

    private SolverProcess.Message ask(MessageType type, double time, double... values) {
        try {
            SolverProcess.Message reply = run.solver().ask(type, values);
            if (reply.type() == MessageType.EXITED) {
                throw died(new ExitStatus((int) reply.values()[0]), time);
            }
            return reply;
        } catch (ProgramException.Disconnected lost) {
            throw run.survivesDisconnection() ? died(run.solver().exit().orElseThrow(() -> lost), time) : lost;
        }
    }

    /** A crash is put down to the input, so that another can be tried; but not a fault in the case's files, or a kill. */
    private RuntimeException died(ExitStatus exit, double time) {
        run.passDied();
        String what = "OpenFOAM " + exit.describe() + " in the step from t = " + time;
        String tail = run.solver().logTail();
        if (exit.status() == 0) {
            return new PluginException(
                    what + "; remove what ends it early, such as residualControl or runTimeControl" + tail);
        }
        if (!CRASHES.contains(exit.status()) || tail.contains("FOAM FATAL IO ERROR")) {
            return new PluginException(what + tail);
        }
        Matcher error = FATAL_ERROR.matcher(tail);
        return new InputRejectedException(
                what + (error.find() ? ": " + error.group(1).strip() : "") + " (see " + log + ")");
    }

    /** The fewest even steps that are no longer than a size, but for round-off. */
    private static int stepsOver(double span, double size) {
        return (int) Math.max(1, Math.ceil(span / size * (1 - ROUND_OFF)));
    }
}
