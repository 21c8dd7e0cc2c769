package dev.waveloom.calculix.internal;

import dev.waveloom.calculix.internal.deck.Card;
import dev.waveloom.calculix.internal.deck.Deck;
import dev.waveloom.calculix.internal.deck.Line;
import dev.waveloom.calculix.internal.job.NodalLoad;
import dev.waveloom.calculix.internal.job.NodalVariable;
import dev.waveloom.calculix.internal.mesh.CouplingInterface;
import dev.waveloom.calculix.internal.mesh.NamedSets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What the deck's own cards say of the coupled nodes: their initial values, and what would hinder a coupled load. */
final class InterfaceCards {
    private final Deck deck;
    private final NamedSets sets;
    private final CouplingInterface surface;

    InterfaceCards(Deck deck, NamedSets sets, CouplingInterface surface) {
        this.deck = deck;
        this.sets = sets;
        this.surface = surface;
    }

    /** Refuses a deck in which these loads would silently act otherwise than they are given. */
    void check(Set<NodalLoad> loads) {
        if (loads.contains(NodalLoad.FORCE)) {
            checkAmplitudes("CLOAD");
            for (Card card : deck.cards("TRANSFORM")) {
                if (coupled(card.head(), card.value("NSET").orElse(""))
                        .findAny()
                        .isPresent()) {
                    throw card.head()
                            .problem("*TRANSFORM would turn the forces on coupled nodes; leave those out of its set");
                }
            }
        }
        if (loads.contains(NodalLoad.HEAT)) {
            checkAmplitudes("CFLUX");
            checkTemperatureIsFree();
        }
    }

    /** The nodal array of the temperature or the displacement in the initial conditions. */
    double[] initial(NodalVariable variable) {
        int components = variable.components(surface.mesh().dimensions());
        double[] values = new double[surface.nodes().length * components];
        boolean vector = variable == NodalVariable.U;
        for (Card card : deck.cards("INITIAL CONDITIONS")) {
            for (Line line :
                    card.has("TYPE", vector ? "DISPLACEMENT" : "TEMPERATURE") ? card.data() : List.<Line>of()) {
                int component = vector ? line.whole(line.field(1)) - 1 : 0;
                double value = line.real(vector ? 2 : 1, 0);
                if (component >= 0 && component < components) {
                    coupled(line, line.field(0)).forEach(index -> values[index * components + component] = value);
                }
            }
        }
        return values;
    }

    /**
     * The nodal array of what earlier steps leave of a load on the coupled nodes, which the coupled load would replace.
     * Loads add up within a step, and replace those of earlier steps.
     */
    double[] inherited(NodalLoad load, int components) {
        double[] values = new double[surface.nodes().length * components];
        String keyword = load == NodalLoad.FORCE ? "CLOAD" : "CFLUX";
        for (List<Card> step : deck.preload()) {
            apply(step.stream().filter(card -> card.is(keyword)).toList(), values, 1);
        }
        // The coupled step's own loads are given with each time step, so here they only replace.
        apply(deck.step().cards().stream().filter(card -> card.is(keyword)).toList(), values, 0);
        return values;
    }

    private void apply(List<Card> loads, double[] values, double factor) {
        int components = values.length / surface.nodes().length;
        if (!loads.isEmpty() && loads.get(0).has("OP", "NEW")) {
            Arrays.fill(values, 0);
        }
        BitSet given = new BitSet();
        for (Card card : loads) {
            for (Line line : card.data()) {
                int component = card.is("CFLUX") ? 0 : line.whole(line.field(1)) - 1;
                if (component >= 0 && component < components) {
                    coupled(line, line.field(0))
                            .map(index -> index * components + component)
                            .forEach(i -> {
                                values[i] = (given.get(i) ? values[i] : 0) + factor * line.real(2, 0);
                                given.set(i);
                            });
                }
            }
        }
    }

    /** CalculiX has one amplitude for all loads on a degree of freedom. */
    private void checkAmplitudes(String keyword) {
        for (Card card : deck.cards(keyword)) {
            for (Line line : card.has("AMPLITUDE") ? card.data() : List.<Line>of()) {
                if (coupled(line, line.field(0)).findAny().isPresent()) {
                    throw line.problem("a coupled node cannot also have a *" + keyword + " with an amplitude; put"
                            + " that load on other nodes, or use *D" + keyword.substring(1));
                }
            }
        }
    }

    private void checkTemperatureIsFree() {
        BitSet fixed = new BitSet();
        Line last = deck.step().procedure().head();
        for (Card card : deck.cards("BOUNDARY")) {
            if (card.has("OP", "NEW")) {
                fixed.clear();
            }
            for (Line line : card.data()) {
                if (Set.of("11", "0").contains(line.field(1)) && fixed.cardinality() < surface.nodes().length) {
                    coupled(line, line.field(0)).forEach(fixed::set);
                    last = line;
                }
            }
        }
        if (fixed.cardinality() == surface.nodes().length) {
            throw last.problem("this fixes the temperature of all coupled nodes, so heat-flux would have no effect;"
                    + " remove it, or send temperature to CalculiX");
        }
    }

    /** The places of the coupled nodes among those that an entry names. */
    private IntStream coupled(Line line, String entry) {
        return sets.resolve(line, entry).stream().mapToInt(surface::indexOf).filter(index -> index >= 0);
    }
}
