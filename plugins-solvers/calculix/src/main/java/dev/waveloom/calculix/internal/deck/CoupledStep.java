package dev.waveloom.calculix.internal.deck;

import java.util.ArrayList;
import java.util.List;

/** The last step of a deck, from which each coupled time step is made. */
public final class CoupledStep {
    private static final String[] COUPLED = {"COUPLED TEMPERATURE-DISPLACEMENT", "UNCOUPLED TEMPERATURE-DISPLACEMENT"};

    /** A window this much longer than a whole number of increments takes no step more. */
    private static final double ROUND_OFF = 1e-6;

    private final Card opening;
    private final Card procedure;
    private final List<Card> cards;

    CoupledStep(List<Card> all) {
        opening = all.get(0);
        procedure = procedureOf(all);
        cards = all.stream().skip(1).filter(card -> !card.equals(procedure)).toList();
        for (String parameter : List.of("EXPLICIT", "TIME RESET", "TOTAL TIME AT START")) {
            if (procedure.has(parameter) && !procedure.has(parameter, "0")) {
                throw procedure
                        .head()
                        .problem(parameter + " spoils the restarts by which CalculiX is coupled; remove it");
            }
        }
        if (initialIncrement() <= 0 || maxIncrement() <= 0) {
            throw procedure.data().get(0).problem("a time increment must be positive");
        }
    }

    /** The card that says what a step solves, if the step can be followed by a restart. */
    static Card procedureOf(List<Card> step) {
        Card procedure = step.stream()
                .filter(card -> card.is("DYNAMIC", "STATIC", "HEAT TRANSFER") || card.is(COUPLED))
                .findFirst()
                .orElseThrow(() -> step.get(0)
                        .head()
                        .problem("CalculiX cannot be restarted from this step, so it cannot be coupled; use *DYNAMIC,"
                                + " *STATIC, *HEAT TRANSFER or *COUPLED TEMPERATURE-DISPLACEMENT"));
        for (String parameter : List.of("MODAL DYNAMIC", "FREQUENCY")) {
            if (procedure.has(parameter)) {
                throw procedure.head().problem("CalculiX cannot be restarted after " + parameter + "; remove it");
            }
        }
        return procedure;
    }

    /** The {@code *STEP} card. */
    public Card opening() {
        return opening;
    }

    public Card procedure() {
        return procedure;
    }

    /** All its other cards: loads, controls and requests for output. */
    public List<Card> cards() {
        return cards;
    }

    public boolean solvesMechanics() {
        return !procedure.is("HEAT TRANSFER");
    }

    public boolean solvesHeat() {
        return procedure.is("HEAT TRANSFER") || procedure.is(COUPLED);
    }

    public boolean isDynamic() {
        return procedure.is("DYNAMIC");
    }

    /** Whether its loads act in full from its start, where a static step would raise them. */
    public boolean isTransient() {
        return isDynamic() || storesHeat();
    }

    /** Whether it solves for heat with the capacity. */
    public boolean storesHeat() {
        return solvesHeat() && !procedure.has("STEADY STATE");
    }

    /** Whether the deck itself loads the solid. A {@code *CLOAD} of zero does not count. */
    public boolean hasOwnForces() {
        return cards.stream()
                .anyMatch(card -> card.is("DLOAD", "DSLOAD", "TEMPERATURE")
                        || (card.is("CLOAD") && card.data().stream().anyMatch(line -> line.real(2, 0) != 0)));
    }

    /** The fewest even steps across a window that are no longer than the deck allows. */
    public int stepsAcross(double window) {
        double longest = procedure.has("DIRECT") ? initialIncrement() : maxIncrement();
        return (int) Math.max(1, Math.ceil(window / longest - ROUND_OFF));
    }

    /** The increment that CalculiX tries first, in a step of some length. */
    public double firstIncrement(double length) {
        return procedure.has("DIRECT") || initialIncrement() * (1 + ROUND_OFF) > length ? length : initialIncrement();
    }

    /** The increment at which CalculiX gives up, in a step of some length. */
    public double minIncrement(double length) {
        return Math.min(firstIncrement(length), Math.max(1e-5 * length, timeEntry(2, 0)));
    }

    /** Of how many steps one goes into the {@code .frd} file; 0 for none. */
    public int outputFrequency() {
        int frequency = 1;
        for (Card card : cards) {
            if (isOutput(card) && card.has("FREQUENCY")) {
                frequency = card.head().whole(card.value("FREQUENCY").orElseThrow());
            }
        }
        return Math.max(0, frequency);
    }

    /** The settings that a restart at each step does not treat as an unbroken job would. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        double alpha = procedure.real("ALPHA", -0.05);
        if (isDynamic() && alpha != 0) {
            warnings.add(
                    procedure.head().place() + ": ALPHA=" + alpha + (procedure.has("ALPHA") ? "" : ", the default,")
                            + " spoils restarts: CalculiX drops the method's memory at each, and is then of first order in"
                            + " time. Write ALPHA=0");
        }
        cards.stream()
                .filter(card -> isOutput(card) && card.has("TIME POINTS"))
                .forEach(card -> warnings.add(
                        card.head().place() + ": TIME POINTS has no effect on a coupled step; use FREQUENCY"));
        return warnings;
    }

    /** Whether a card asks for results. */
    public static boolean isOutput(Card card) {
        return card.is("NODE FILE", "EL FILE", "CONTACT FILE", "OUTPUT", "NODE OUTPUT", "ELEMENT OUTPUT")
                || card.is("CONTACT OUTPUT", "NODE PRINT", "EL PRINT", "CONTACT PRINT", "SECTION PRINT", "FACE PRINT");
    }

    private double initialIncrement() {
        return timeEntry(0, Double.POSITIVE_INFINITY);
    }

    private double maxIncrement() {
        return timeEntry(3, Double.POSITIVE_INFINITY);
    }

    /** Zero stands for the default, as an empty entry does. */
    private double timeEntry(int index, double fallback) {
        double value = procedure.data().isEmpty() ? 0 : procedure.data().get(0).real(index, 0);
        return value == 0 ? fallback : value;
    }
}
