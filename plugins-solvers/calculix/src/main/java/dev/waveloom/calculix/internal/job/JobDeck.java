package dev.waveloom.calculix.internal.job;

import dev.waveloom.calculix.internal.deck.Card;
import dev.waveloom.calculix.internal.deck.CoupledStep;
import dev.waveloom.calculix.internal.deck.Deck;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Writes the input of jobs. Each time step is a {@code *STEP} of its own, across which the coupled loads go linearly
 * from their last values to their next. The deck's own loads are given once, and stay.
 */
public final class JobDeck {
    /** The set of the coupled nodes. */
    static final String SET = "WAVELOOM_INTERFACE";

    private static final String END_STEP = "*END STEP\n";

    /** The place of a step in the run. */
    public enum Kind {
        /** A short step before the first, in which loads have their full value from the start. */
        ONSET,
        FIRST,
        LATER
    }

    private final Deck deck;
    private final int[] nodes;
    private final List<NodalVariable> printed;
    private final Amplitudes amplitudes;

    public JobDeck(Deck deck, int[] nodes, List<NodalVariable> printed) {
        this.deck = deck;
        this.nodes = nodes;
        this.printed = printed;
        this.amplitudes = new Amplitudes(deck);
    }

    /** A job of the steps before the coupled one, which prints the coupled nodes at its end. */
    public StringBuilder preload() {
        return model(closing());
    }

    /** The beginning of a job that has no restart file: the model, and the steps before the coupled one. */
    public StringBuilder model() {
        return model(END_STEP);
    }

    private StringBuilder model(String lastClosing) {
        StringBuilder text = new StringBuilder();
        deck.model().forEach(card -> card.writeTo(text));
        text.append("*NSET,NSET=").append(SET).append('\n');
        Arrays.stream(nodes).forEach(node -> text.append(node).append('\n'));
        for (int k = 0; k < deck.preload().size(); k++) {
            deck.preload().get(k).forEach(card -> card.writeTo(text));
            text.append(k + 1 == deck.preload().size() ? lastClosing : END_STEP);
        }
        return text;
    }

    /** The beginning of a job that has one. */
    public StringBuilder restart() {
        return new StringBuilder("*RESTART,READ\n");
    }

    /**
     * Appends a time step.
     *
     * @param preloadTime the total time at which the coupling begins, if this is the run's first {@code *STEP} of any kind
     * @param loads the nodal arrays at the step's end
     */
    public void writeStep(
            StringBuilder text,
            Kind kind,
            Optional<Double> preloadTime,
            double length,
            Map<NodalLoad, double[]> loads) {
        CoupledStep step = deck.step();
        step.opening()
                .with("INC=1000000")
                .with(kind == Kind.ONSET ? "AMPLITUDE=STEP" : "AMPLITUDE=RAMP")
                .writeTo(text);
        step.procedure()
                .withData(List.of(Arrays.stream(
                                new double[] {step.firstIncrement(length), length, step.minIncrement(length), length})
                        .mapToObj(Numbers::format)
                        .collect(Collectors.joining(","))))
                .writeTo(text);
        preloadTime.ifPresent(time -> amplitudes.writeTo(text, time));
        for (Card card : step.cards()) {
            ownCard(card, kind, preloadTime.isPresent()).ifPresent(kept -> kept.writeTo(text));
        }
        loads.forEach((load, values) -> load.writeTo(text, nodes, values));
        text.append(closing());
    }

    /** What a step has of one of the deck's own cards. */
    private Optional<Card> ownCard(Card card, Kind kind, boolean opening) {
        if (CoupledStep.isOutput(card)) {
            return Optional.of(card.without("FREQUENCY", "TIME POINTS")).filter(any -> kind != Kind.ONSET);
        }
        Card timed = amplitudes.applyTo(card);
        if (kind == Kind.ONSET && deck.step().isDynamic() && card.is("BOUNDARY") && !card.has("AMPLITUDE")) {
            return Optional.of(card.with("FIXED")); // A jump in so short a step would give a huge velocity.
        }
        if (opening) {
            return Optional.of(timed);
        }
        // Nodal loads add up within a step. Left out, one on a coupled node would be replaced by the coupled load.
        boolean repeated = card.is("CLOAD", "CFLUX") || (kind == Kind.FIRST && card.is("BOUNDARY"));
        return repeated ? Optional.of(timed.without("OP")) : Optional.empty();
    }

    /** The large frequency holds for all output, and leaves only that at the step's end. */
    private String closing() {
        return "*NODE PRINT,NSET=" + SET + ",GLOBAL=YES,FREQUENCY=99999999\n"
                + printed.stream().map(Enum::name).collect(Collectors.joining(","))
                + "\n*RESTART,WRITE\n" + END_STEP;
    }
}
