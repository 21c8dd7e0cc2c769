package dev.waveloom.openfoam.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.openfoam.internal.setup.OpenfoamOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Offers OpenFOAM's solvers. */
public final class OpenfoamProvider implements SolverProvider {
    @Override
    public String name() {
        return "openfoam";
    }

    @Override
    public String summary() {
        return "Runs a case in the installed OpenFOAM, with forces, a moving wall or heat on its patches";
    }

    @Override
    public List<Option<?>> options() {
        return OpenfoamOptions.ALL;
    }

    @Override
    public boolean startsProgram() {
        return true;
    }

    @Override
    public Solver create(SolverContext context) {
        try {
            return new OpenfoamSolver(context);
        } catch (IOException | UncheckedIOException e) {
            throw new SetupException(
                    OpenfoamOptions.CASE, "cannot read a file (" + Words.fileAndCause(e) + "); check its permissions");
        }
    }
}
