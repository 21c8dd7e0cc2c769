package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The coupling schemes of a configuration, as the one that a case has: its time, its kind and its order. */
final class SchemeTranslator {
    private static final List<String> KINDS =
            List.of("serial-explicit", "parallel-explicit", "serial-implicit", "parallel-implicit", "multi");

    private final List<XmlElement> tags;
    private final XmlElement leading;
    private final ImportWarnings notes;
    private final List<String> order = new ArrayList<>();

    SchemeTranslator(XmlElement root, Map<String, Participant> participants, ImportWarnings notes) {
        this.tags = root.all("coupling-scheme:");
        this.notes = notes;
        if (tags.isEmpty()) {
            throw root.error("it has no <coupling-scheme:...>; add one");
        }
        for (XmlElement tag : tags) {
            if (!KINDS.contains(tag.kind())) {
                throw tag.error("there is no such scheme; " + Spelling.remedy(tag.kind(), KINDS));
            }
        }
        List<XmlElement> implicit =
                tags.stream().filter(SchemeTranslator::isImplicit).toList();
        if (implicit.size() > 1) {
            throw implicit.get(1).error("preCICE 3 allows one implicit scheme; join them in a <coupling-scheme:multi>");
        }
        leading = implicit.isEmpty() ? tags.get(0) : implicit.get(0);
        arrange(participants);
    }

    static boolean isImplicit(XmlElement scheme) {
        return !scheme.kind().endsWith("explicit");
    }

    List<XmlElement> tags() {
        return tags;
    }

    /** The implicit scheme, or else the first. */
    XmlElement leading() {
        return leading;
    }

    /** The scheme that is iterated, if one is. */
    Optional<XmlElement> implicit() {
        return Optional.of(leading).filter(SchemeTranslator::isImplicit);
    }

    String kind() {
        return leading.kind().equals("multi") ? "parallel-implicit" : leading.kind();
    }

    /** The participants that some scheme couples, in the order of their calls. */
    List<String> order() {
        return order;
    }

    /** Whether a field is read before it is written, which makes it an unknown of the iteration. */
    boolean iterates(FieldRoute route) {
        return kind().startsWith("parallel")
                || order.indexOf(route.reader().name())
                        < order.indexOf(route.writer().name());
    }

    void writeTime(CaseFileBuilder text) {
        List<Double> windows = tags.stream()
                .flatMap(tag -> window(tag).stream())
                .distinct()
                .sorted()
                .toList();
        List<Double> ends = tags.stream()
                .flatMap(tag -> end(tag).stream())
                .distinct()
                .sorted()
                .toList();
        text.table("time");
        if (ends.isEmpty()) {
            notes.add(
                    leading,
                    "a case needs an end, and none follows from max-time or max-time-windows; fill in time.end");
            text.comment("end = FILL IN");
        } else {
            text.set("end", ends.get(0));
        }
        if (windows.isEmpty()) {
            text.comment("window = FILL IN");
        } else {
            text.set("window", windows.get(0));
        }
        if (windows.size() > 1) {
            notes.add(leading, "a case has one time-window-size; the smallest of " + windows + " is used");
        }
        if (ends.size() > 1) {
            notes.add(leading, "a case has one max-time; the earliest of " + ends + " is used");
        }
    }

    private Optional<Double> window(XmlElement scheme) {
        XmlElement size = scheme.one("time-window-size");
        if (size.find("method").isPresent()
                && !size.choice("method", List.of("fixed", "first-participant")).equals("fixed")) {
            notes.add(
                    size,
                    size.quote("method")
                            + " is not supported; fill in time.window, within which each program may take steps of its choice");
            size.settle();
            return Optional.empty();
        }
        return Optional.of(size.positive("value"));
    }

    private Optional<Double> end(XmlElement scheme) {
        Optional<Double> time = scheme.optional("max-time").map(tag -> tag.positive("value"));
        // In decimal, so that 3 windows of 0.1 end at 0.3.
        Optional<Double> counted = scheme.optional("max-time-windows")
                .map(tag -> BigDecimal.valueOf(tag.whole("value", 1)))
                .flatMap(count -> window(scheme)
                        .map(size -> count.multiply(BigDecimal.valueOf(size)).doubleValue()))
                .filter(Double::isFinite);
        return Stream.concat(time.stream(), counted.stream()).min(Double::compare);
    }

    /** Sorts the participants so that each serial scheme's first comes before its second, where that can be. */
    private void arrange(Map<String, Participant> participants) {
        List<List<String>> members =
                tags.stream().map(tag -> members(tag, participants)).toList();
        List<List<String>> pairs = new ArrayList<>();
        for (int i = 0; i < tags.size(); i++) {
            if (tags.get(i).kind().startsWith("serial")) {
                pairs.add(members.get(i));
            }
        }
        List<String> waiting = new ArrayList<>(
                members.stream().flatMap(List::stream).distinct().toList());
        while (!waiting.isEmpty()) {
            List<String> held = pairs.stream().map(pair -> pair.get(1)).toList();
            String next = waiting.stream()
                    .filter(name -> !held.contains(name))
                    .findFirst()
                    .orElse(waiting.get(0));
            if (held.contains(next)) {
                notes.add(leading, "the serial schemes form a circle, which is begun at '" + next + "'");
            }
            waiting.remove(next);
            order.add(next);
            pairs.removeIf(pair -> pair.contains(next));
        }
        for (int i = 0; i < tags.size(); i++) {
            if (!tags.get(i).kind().equals(leading.kind())) {
                String checkpoints = isImplicit(leading) ? ", and their programs need checkpoints" : "";
                notes.add(
                        tags.get(i),
                        "a case has one scheme, so " + Words.quoted(members.get(i)) + " are coupled by " + kind()
                                + checkpoints);
            }
        }
    }

    private static List<String> members(XmlElement scheme, Map<String, Participant> participants) {
        List<Participant> members = new ArrayList<>();
        if (scheme.kind().equals("multi")) {
            for (XmlElement member : scheme.all("participant")) {
                member.flag("control", false);
                members.add(member.refer("name", participants, "participant"));
            }
        } else {
            XmlElement pair = scheme.one("participants");
            members.add(pair.refer("first", participants, "participant"));
            members.add(pair.refer("second", participants, "participant"));
        }
        for (XmlElement exchange : scheme.all("exchange")) {
            for (String end : List.of("from", "to")) {
                if (!members.contains(exchange.refer(end, participants, "participant"))) {
                    throw exchange.error(
                            exchange.quote(end) + " is not a participant of this scheme; name one that is");
                }
            }
        }
        return members.stream().map(Participant::name).toList();
    }
}
