package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.text.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The coupling schemes of a configuration: who takes part in each, of what kind it is, and which one is iterated. */
final class SchemeTranslator {
    private static final List<String> KINDS =
            List.of("serial-explicit", "parallel-explicit", "serial-implicit", "parallel-implicit", "multi");

    private final Map<XmlElement, List<String>> members = new LinkedHashMap<>();
    private final XmlElement leading;

    SchemeTranslator(XmlElement root, Map<String, Participant> participants) {
        List<XmlElement> tags = root.all("coupling-scheme:");
        if (tags.isEmpty()) {
            throw root.error("it has no <coupling-scheme:...>; add one");
        }
        for (XmlElement tag : tags) {
            if (!KINDS.contains(tag.kind())) {
                throw tag.error("there is no such scheme; " + Spelling.remedy(tag.kind(), KINDS));
            }
            List<String> names = members(tag, participants);
            if (names.size() < 2 || Set.copyOf(names).size() < names.size()) {
                throw tag.error("it must couple two participants at least, and name each once");
            }
            members.put(tag, names);
        }
        List<XmlElement> implicit =
                tags.stream().filter(SchemeTranslator::isImplicit).toList();
        if (implicit.size() > 1) {
            throw implicit.get(1).error("preCICE 3 allows one implicit scheme; join them in a <coupling-scheme:multi>");
        }
        leading = implicit.isEmpty() ? tags.get(0) : implicit.get(0);
    }

    static boolean isImplicit(XmlElement scheme) {
        return !scheme.kind().endsWith("explicit");
    }

    List<XmlElement> tags() {
        return List.copyOf(members.keySet());
    }

    /** The implicit scheme, or else the first. */
    XmlElement leading() {
        return leading;
    }

    /** The scheme that is iterated, if one is. */
    Optional<XmlElement> implicit() {
        return Optional.of(leading).filter(SchemeTranslator::isImplicit);
    }

    /** The participants of a scheme, in the order of their calls. */
    List<String> membersOf(XmlElement scheme) {
        return Objects.requireNonNull(members.get(scheme));
    }

    boolean couples(String participant) {
        return members.values().stream().anyMatch(names -> names.contains(participant));
    }

    /** The participant that measures and accelerates in preCICE: the second, or the controller. */
    String controller() {
        return leading.peek("participant").stream()
                .filter(member -> member.flag("control", false))
                .map(member -> member.text("name"))
                .findFirst()
                .orElse(membersOf(leading).get(1));
    }

    /** Whether a field of the implicit scheme is read before it is written, which makes it an unknown. */
    boolean iterates(FieldRoute route) {
        List<String> order = membersOf(leading);
        return route.scheme().equals(leading)
                && (!leading.kind().startsWith("serial")
                        || order.indexOf(route.reader().name())
                                < order.indexOf(route.writer().name()));
    }

    /** Writes the tables under {@code [schemes]} if there are several, and then begins {@code [coupling]}. */
    void write(CaseFileBuilder text, TimeTranslator time) {
        if (members.size() > 1) {
            List<Function<XmlElement, String>> names = List.of(tag -> String.join("-", membersOf(tag)));
            RouteTracer.named(members.keySet(), names).forEach((name, tag) -> {
                text.from(tag).table("schemes", name).set("scheme", kind(tag)).set("solvers", membersOf(tag));
                time.ownWindow(tag).ifPresent(window -> text.set("window", window));
            });
        }
        if (members.size() == 1) {
            text.from(leading).table("coupling").set("scheme", kind(leading)).set("order", membersOf(leading));
        } else if (isImplicit(leading)) {
            text.from(leading).table("coupling");
        }
        if (isImplicit(leading) && membersOf(leading).size() > 2) {
            text.set("iterate-all", true, ConfigTranslator.DELETE + " to run a solver outside the cycle once a window");
        }
    }

    /** Notes an exchange whose field falls to an earlier scheme, since that has both of its ends too. */
    void checkScheme(FieldRoute route, ImportWarnings notes) {
        List<String> ends = List.of(route.writer().name(), route.reader().name());
        members.keySet().stream()
                .filter(tag -> membersOf(tag).containsAll(ends))
                .findFirst()
                .filter(tag -> !isSame(tag, route.scheme()))
                .ifPresent(tag -> notes.add(
                        route.exchange(),
                        "it is exchanged under the scheme in line "
                                + tag.origin().line() + ", the first that couples these two participants"));
    }

    private boolean isSame(XmlElement a, XmlElement b) {
        return a.kind().equals(b.kind())
                && (a.kind().startsWith("parallel") || membersOf(a).equals(membersOf(b)))
                && a.one("time-window-size")
                        .find("value")
                        .equals(b.one("time-window-size").find("value"));
    }

    private static String kind(XmlElement scheme) {
        return scheme.kind().equals("multi") ? "parallel-implicit" : scheme.kind();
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
