package dev.waveloom.calculix.internal.deck;

import dev.waveloom.api.SetupException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * A deck in its three parts.
 *
 * @param model the cards before the first step
 * @param preload the steps before the last, which run once, each without its {@code *END STEP}
 * @param step the last step, which is coupled
 */
public record Deck(List<Card> model, List<List<Card>> preload, CoupledStep step) {
    /** Splits the cards of a file, and drops its own requests for restart files. */
    public static Deck of(Path file, List<Card> cards) {
        List<Card> model = new ArrayList<>();
        List<List<Card>> steps = new ArrayList<>();
        List<Card> part = model;
        boolean inStep = false;
        for (Card card : cards) {
            if (card.is("RESTART")) {
                if (card.has("READ")) {
                    throw card.head()
                            .problem("a deck with *RESTART, READ has no mesh to couple; give the whole model, with"
                                    + " its earlier steps before the last");
                }
            } else if (card.is("END STEP")) {
                part = new ArrayList<>();
                inStep = false;
            } else {
                if (card.is("STEP")) {
                    if (inStep) {
                        throw card.head().problem("the step before this one has no *END STEP");
                    }
                    // What stands between two steps belongs to the second.
                    part = new ArrayList<>(steps.isEmpty() ? List.of() : part);
                    part.add(0, card);
                    steps.add(part);
                    inStep = true;
                } else {
                    part.add(card);
                }
            }
        }
        if (steps.isEmpty()) {
            throw new SetupException(file + " has no *STEP; add one with *DYNAMIC, *STATIC or *HEAT TRANSFER");
        }
        CoupledStep last = new CoupledStep(steps.remove(steps.size() - 1));
        if (!steps.isEmpty()) {
            CoupledStep.procedureOf(steps.get(steps.size() - 1));
        }
        Deck deck = new Deck(model, steps, last);
        deck.checkRestarts();
        return deck;
    }

    /** Refuses the parts of a model that CalculiX does not carry across a restart. */
    private void checkRestarts() {
        for (Card card : cards("ELEMENT")) {
            if (card.value("TYPE").orElse("").matches("D?CAX.*")) {
                throw card.head()
                        .problem("CalculiX crashes when it restarts axisymmetric elements; use a sector of solid ones");
            }
        }
        for (Card card : all().toList()) {
            if (card.is("PLASTIC", "CYCLIC HARDENING", "CREEP", "DEPVAR", "MOHR COULOMB")) {
                throw card.head()
                        .problem(
                                card.keyword()
                                        + " cannot be coupled, since CalculiX loses a material's history at a restart; use an elastic or hyperelastic material");
            }
        }
        for (Card card : cards("DAMPING", "DASHPOT", "CONTACT DAMPING")) {
            if (step.isDynamic()) {
                throw card.head()
                        .problem(
                                card.keyword()
                                        + " spoils the restarts by which CalculiX is coupled, since each step would begin without its force; remove it");
            }
        }
    }

    /** The cards of some keywords, in all parts. */
    public List<Card> cards(String... keywords) {
        return all().filter(card -> card.is(keywords)).toList();
    }

    /** A number that changes with the model, the earlier steps and the coupled step's loads. */
    public long checksum() {
        CRC32C sum = new CRC32C();
        all().forEach(card -> {
            StringBuilder text = new StringBuilder();
            card.writeTo(text);
            sum.update(text.toString().getBytes(StandardCharsets.ISO_8859_1));
        });
        return sum.getValue();
    }

    private Stream<Card> all() {
        return Stream.of(model.stream(), preload.stream().flatMap(List::stream), step.cards().stream())
                .flatMap(part -> part);
    }
}
