package dev.waveloom.calculix.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.calculix.internal.deck.Card;
import dev.waveloom.calculix.internal.deck.Deck;
import dev.waveloom.calculix.internal.deck.DeckReader;
import dev.waveloom.calculix.internal.job.Installation;
import dev.waveloom.calculix.internal.mesh.CouplingInterface;
import dev.waveloom.calculix.internal.mesh.ElementMesh;
import dev.waveloom.calculix.internal.mesh.Selection;
import dev.waveloom.launching.internal.TemplateParameters;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Offers CalculiX as a solver. Its mesh is read from the deck, so a case is checked without starting a program. */
public final class CalculixProvider implements SolverProvider {
    private static final Option<Path> DECK = Option.path("deck", "The input deck, whose last step is coupled");
    private static final Option<String> NODES = Option.text("nodes", "The *NSET that is coupled; give this or surface")
            .optional();
    private static final Option<String> SURFACE = Option.text(
                    "surface", "The *SURFACE that is coupled; give this or nodes")
            .optional();
    private static final Option<Integer> DIMENSIONS = Option.integer(
                    "dimensions", "Dimensions of the mesh; with 2, nodes that differ only in z are one vertex")
            .atLeast(2)
            .atMost(3)
            .withDefault(3);
    private static final Option<Integer> STEPS = Option.integer(
                    "steps", "Number of time steps per window; by default as many as the deck's increment needs")
            .atLeast(1)
            .atMost(CalculixSolver.MAX_STEPS)
            .optional();
    private static final Option<Map<String, String>> PARAMETERS = Option.text(
                    "parameters", "Values for {{name}} in the deck and the files that it includes")
            .table()
            .withDefault(Map.of());
    private static final Option<Path> EXECUTABLE = Option.path(
                    "executable", "CalculiX's solver; by default ccx on the PATH")
            .optional();

    @Override
    public String name() {
        return "calculix";
    }

    @Override
    public String summary() {
        return "Runs an input deck in the installed CalculiX, for dynamics, statics or heat transfer";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(DECK, NODES, SURFACE, DIMENSIONS, STEPS, PARAMETERS, EXECUTABLE);
    }

    @Override
    public Solver create(SolverContext context) {
        Options options = context.options();
        Optional<String> nodes = options.find(NODES);
        if (nodes.isPresent() == options.find(SURFACE).isPresent()) {
            throw new SetupException("give either nodes or surface, with the name of what is coupled in the deck");
        }
        Deck deck = readDeck(context);
        ElementMesh mesh = new ElementMesh(deck);
        Selection selection = nodes.isPresent()
                ? Selection.ofNodes(mesh, nodes.get(), NODES)
                : Selection.ofSurface(deck, mesh, options.get(SURFACE), SURFACE);
        CouplingInterface surface = new CouplingInterface(mesh, selection, options.get(DIMENSIONS));
        InterfaceCards cards = new InterfaceCards(deck, mesh.nodeSets(), surface);
        CoupledFields fields = new CoupledFields(context, deck.step(), surface, cards);
        deck.step().warnings().forEach(context::warn);
        String name = String.valueOf(options.get(DECK).getFileName()).replaceFirst("(?i)\\.inp$", "");
        Installation ccx = Installation.find(options.find(EXECUTABLE), EXECUTABLE);
        return new CalculixSolver(
                deck.step(), fields, cards, options.find(STEPS), new JobSequence(context, ccx, deck, fields, name));
    }

    private static Deck readDeck(SolverContext context) {
        TemplateParameters parameters = new TemplateParameters(context.options(), PARAMETERS);
        Path file = context.options().get(DECK);
        List<Card> cards = DeckReader.read(file, (path, content) -> {
            context.copies(path);
            return parameters.fill(content, path.toString(), DECK);
        });
        parameters.checkAllUsed("the deck");
        return Deck.of(file, cards);
    }
}
