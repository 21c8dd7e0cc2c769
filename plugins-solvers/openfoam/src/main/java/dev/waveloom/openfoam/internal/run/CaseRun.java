package dev.waveloom.openfoam.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.launching.internal.FileTrees;
import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.openfoam.internal.setup.CoupledFields;
import dev.waveloom.openfoam.internal.setup.Installation;
import dev.waveloom.openfoam.internal.setup.TimeFolders;
import dev.waveloom.openfoam.internal.setup.UserCase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The running case, and its way back to a window's start. One rank forks for each pass. MPI does not survive a fork, so
 * several ranks write a checkpoint, and start from it for each pass: for the first too, so that all passes are alike.
 */
public final class CaseRun implements AutoCloseable {
    private static final long FORMAT = 1;

    private final CaseCopy copy;
    private final CheckpointFiles checkpoint;
    private final FunctionOutput output;
    private final boolean forks;
    private final double origin;
    private final int keptTimes;

    private SolverProcess solver;

    /** The accepted time, and the name of the last time that a solver can start from. */
    private double time;

    private String startName;
    private boolean checkpointIsCurrent = true;
    private boolean restarted;

    /** Whether this run has taken over the results in the folder. Until then they may be those that it is to resume. */
    private boolean ownsResults;

    private boolean hasStepped;
    private boolean inPass;
    private boolean mustRestart;

    /** Copies the case, and starts its solver. */
    public CaseRun(SolverContext context, UserCase source, Installation installation, CoupledFields fields)
            throws IOException {
        copy = new CaseCopy(context, source, installation, fields);
        checkpoint = new CheckpointFiles(copy.folder(), copy.rankFolders());
        startName = source.startName();
        output = new FunctionOutput(copy.folder(), startName);
        forks = copy.rankFolders().size() == 1;
        origin = context.startTime();
        time = origin;
        keptTimes = source.control().number("purgeWrite").orElse(0.0).intValue();
        checkpoint.delete();
        output.reset(startName);
        solver = copy.startSolver(startName, false);
    }

    public SolverProcess solver() {
        return solver;
    }

    /** Readies the solver, at the accepted time, for a pass that may be rejected. */
    public void beginPass(boolean repeatable) throws IOException {
        if (!ownsResults) {
            takeOverResults(Optional.empty());
        }
        if (!forks) {
            writeCheckpoint();
        }
        if (mustRestart || (!forks && hasStepped && repeatable)) {
            restart();
        }
        if (forks) {
            output.accept(); // The headers of the tables that the solver has opened.
            solver.send(MessageType.FORK);
        }
        hasStepped = true;
        inPass = true;
    }

    /** Whether the checkpoint is on disk, so that it outlives all of the solver's processes. */
    public boolean survivesDisconnection() {
        return !forks;
    }

    /** The process that took the pass has ended. */
    public void passDied() {
        inPass = false;
    }

    public void reject() throws IOException {
        if (forks && inPass) {
            solver.send(MessageType.REJECT);
        }
        mustRestart = !forks;
        inPass = false;
        deleteTimesAfter(time);
        output.reject();
    }

    public void accept(double end) throws IOException {
        if (forks) {
            solver.send(MessageType.ACCEPT);
        }
        inPass = false;
        time = end;
        checkpointIsCurrent = false;
        checkpoint.unlink();
        output.accept();
        for (Path rank : keptTimes > 0 ? copy.rankFolders() : List.<Path>of()) {
            List<Path> written = TimeFolders.after(rank, origin);
            for (Path old : written.subList(0, Math.max(0, written.size() - keptTimes))) {
                FileTrees.delete(old);
            }
        }
    }

    public void save(StateWriter state) throws IOException {
        writeCheckpoint();
        state.putLong("format", FORMAT);
        state.putDouble("time", time);
        state.putBytes("time-name", startName.getBytes(UTF_8));
        state.putLong("restarted", restarted ? 1 : 0);
        state.putLong("decomposition", copy.decomposition());
        checkpoint.save(state.child("checkpoint"));
        output.save(state.child("tables"));
    }

    public void load(StateReader state) throws IOException {
        if (state.getLong("format") != FORMAT) {
            throw new PluginException("a later version of Waveloom saved this state; resume with that version");
        }
        if (state.getLong("decomposition") != copy.decomposition()) {
            throw new PluginException(
                    "the mesh is decomposed otherwise than in the saved run; keep its ranks and its decomposeParDict");
        }
        time = state.getDouble("time");
        startName = new String(state.getBytes("time-name"), UTF_8);
        restarted = state.getLong("restarted") != 0;
        checkpoint.load(state.child("checkpoint"));
        takeOverResults(Optional.of(state.child("tables")));
        mustRestart = true;
    }

    /** Lets the solver end by itself. */
    public void finish() throws IOException {
        // A solver that is not at the accepted time has nothing more to write.
        if (ownsResults && !mustRestart) {
            solver.end(MessageType.FINISH);
            output.accept();
        }
    }

    @Override
    public void close() throws IOException {
        solver.close();
        checkpoint.delete();
        output.reset(startName);
        if (ownsResults) {
            deleteTimesAfter(time);
        }
        copy.restoreControlFile();
    }

    private void takeOverResults(Optional<StateReader> tables) throws IOException {
        ownsResults = true;
        deleteTimesAfter(time);
        output.goBackTo(time, tables);
    }

    private void writeCheckpoint() throws IOException {
        if (!checkpointIsCurrent) {
            checkpoint.delete();
            startName = solver.ask(MessageType.SAVE).text();
            checkpointIsCurrent = true;
            restarted = true;
        }
    }

    private void restart() throws IOException {
        try {
            solver.end(MessageType.STOP);
        } catch (ProgramException.Disconnected e) {
            // It has died in a pass that was rejected.
        }
        solver.close();
        if (!mustRestart) {
            output.accept(); // What it had kept in its buffers.
        }
        checkpoint.unlink();
        if (restarted) {
            checkpoint.link(startName);
        }
        output.reset(startName);
        solver = copy.startSolver(startName, restarted);
        solver.ask(MessageType.STEP_SIZE); // Answered once it has restored its state.
        mustRestart = false;
    }

    private void deleteTimesAfter(double kept) throws IOException {
        for (Path rank : copy.rankFolders()) {
            for (Path later : TimeFolders.after(rank, kept)) {
                FileTrees.delete(later);
            }
        }
    }
}
