package dev.waveloom.calculix.internal.job;

import dev.waveloom.calculix.internal.deck.Card;
import dev.waveloom.calculix.internal.deck.Deck;
import dev.waveloom.calculix.internal.deck.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Copies of the amplitudes that the coupled step uses, in total time and with their delays built in. Step time would
 * begin anew with each time step, and a restart loses a delay.
 */
final class Amplitudes {
    private static final String PREFIX = "WAVELOOM_";

    /** What the parameters AMPLITUDE and TIME DELAY may begin with. */
    private static final List<String> KINDS = List.of("", "FILM ", "RADIATION ");

    private record Use(Card amplitude, double delay) {}

    private final List<Card> defined;
    private final List<Use> uses;

    Amplitudes(Deck deck) {
        defined = deck.cards("AMPLITUDE");
        uses = deck.step().cards().stream()
                .flatMap(load -> KINDS.stream().map(kind -> use(load, kind)).flatMap(Optional::stream))
                .distinct()
                .toList();
    }

    /** Appends the copies, for a coupling that begins at a total time. */
    void writeTo(StringBuilder text, double start) {
        for (int k = 0; k < uses.size(); k++) {
            Card amplitude = uses.get(k).amplitude;
            double shift =
                    uses.get(k).delay + amplitude.real("SHIFTX", 0) + (amplitude.has("TIME", "TOTAL TIME") ? 0 : start);
            List<String> points = new ArrayList<>();
            for (Line line : amplitude.data()) {
                for (int i = 0; i < line.fields().size(); i += 2) {
                    points.add(Numbers.format(line.real(i, 0) + shift) + "," + Numbers.format(line.real(i + 1, 0)));
                }
            }
            amplitude
                    .without("SHIFTX")
                    .with("NAME=" + PREFIX + k)
                    .with("TIME=TOTAL TIME")
                    .withData(points)
                    .writeTo(text);
        }
    }

    /** One of the coupled step's cards, on those copies. */
    Card applyTo(Card load) {
        Card timed = load;
        for (String kind : KINDS) {
            Optional<Use> use = use(load, kind);
            if (use.isPresent()) {
                timed = timed.without(kind + "TIME DELAY").with(kind + "AMPLITUDE=" + PREFIX + uses.indexOf(use.get()));
            }
        }
        return timed;
    }

    /** An amplitude that is not defined is left for CalculiX to refuse. */
    private Optional<Use> use(Card load, String kind) {
        return load.value(kind + "AMPLITUDE").stream()
                .flatMap(name -> defined.stream().filter(amplitude -> amplitude.has("NAME", name)))
                .reduce((earlier, last) -> last)
                .map(amplitude -> new Use(amplitude, load.real(kind + "TIME DELAY", 0)));
    }
}
