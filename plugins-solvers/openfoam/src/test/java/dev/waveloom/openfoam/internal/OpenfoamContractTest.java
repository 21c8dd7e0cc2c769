package dev.waveloom.openfoam.internal;

import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.testkit.SolverContract;
import dev.waveloom.testkit.TestContext;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** On a moving mesh, with substeps of a scheme that looks two steps back. */
class OpenfoamContractTest extends SolverContract {
    @TempDir
    private Path folder;

    @BeforeAll
    static void requireOpenfoam() {
        Cases.requireOpenfoam("OpenFOAM's contract");
    }

    @Override
    protected SolverProvider provider() {
        return new OpenfoamProvider();
    }

    @Override
    protected Map<String, ?> options() {
        Map<String, Object> options = Cases.flapOptions();
        options.put("steps", 2);
        return options;
    }

    @Override
    protected TestContext context() {
        return super.context()
                .withFolder(folder)
                .withInput("displacement", true)
                .withOutput("force", true);
    }
}
