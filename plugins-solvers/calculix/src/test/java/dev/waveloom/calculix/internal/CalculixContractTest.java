package dev.waveloom.calculix.internal;

import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.testkit.SolverContract;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class CalculixContractTest extends SolverContract {
    @TempDir
    private Path folder;

    @BeforeAll
    static void requireCalculix() throws IOException, InterruptedException {
        Decks.requireCalculix("CalculiX's contract");
    }

    @Override
    protected SolverProvider provider() {
        return new CalculixProvider();
    }

    @Override
    protected Map<String, ?> options() {
        String deck = Decks.model("C3D8") + Decks.mechanicalStep("*DYNAMIC, ALPHA=0", "*NODE FILE\nU\n");
        return Map.of("deck", Decks.write(folder.resolve("bar.inp"), deck), "surface", "end", "steps", 2);
    }

    @Override
    protected TestContext context() {
        return super.context().withInput("force", true).withOutput("displacement", true);
    }
}
