package dev.waveloom.precice.internal;

import dev.waveloom.precice.internal.Participant.Access;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Follows each exchange through the mappings on both sides, and names the fields that result. */
final class RouteTracer {
    static final int MAX_TABLES = 1000;

    private final Map<String, Participant> participants;
    private final Map<String, XmlElement> meshes;
    private final Map<String, XmlElement> data;
    private final ImportWarnings notes;
    private final List<FieldRoute> routes = new ArrayList<>();
    private final Set<XmlElement> served = new HashSet<>();

    RouteTracer(
            Map<String, Participant> participants,
            Map<String, XmlElement> meshes,
            Map<String, XmlElement> data,
            ImportWarnings notes) {
        this.participants = participants;
        this.meshes = meshes;
        this.data = data;
        this.notes = notes;
    }

    /** The routes of all schemes by their fields' names. */
    Map<String, FieldRoute> trace(List<XmlElement> schemes) {
        for (XmlElement scheme : schemes) {
            scheme.all("exchange").forEach(exchange -> trace(exchange, SchemeTranslator.isImplicit(scheme)));
        }
        if (routes.isEmpty()) {
            throw schemes.get(0)
                    .error("no data goes from a <write-data> through an <exchange> to a <read-data>, so there is"
                            + " nothing to couple; check these and the mappings");
        }
        for (Participant participant : participants.values()) {
            for (XmlElement access : participant.tag().all("write-data", "read-data")) {
                if (!served.contains(access)) {
                    notes.add(access, "no field carries this data, so the program must not use it");
                }
            }
        }
        List<Function<FieldRoute, String>> names = List.of(
                FieldRoute::dataName,
                route -> route.dataName() + "-" + route.reader().name(),
                route -> route.dataName() + "-" + route.writer().name(),
                route -> route.dataName() + "-" + route.read().mesh());
        return named(routes, names);
    }

    /** Gives each thing the first kind of name that no other shares, or else a number, fit to be a file's. */
    static <T> Map<String, T> named(Collection<T> things, List<Function<T, String>> kinds) {
        List<List<String>> candidates =
                kinds.stream().map(kind -> things.stream().map(kind).toList()).toList();
        Map<String, T> named = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>();
        for (T thing : things) {
            int index = named.size();
            List<String> names = candidates.stream()
                    .filter(all -> all.indexOf(all.get(index)) == all.lastIndexOf(all.get(index)))
                    .findFirst()
                    .orElse(candidates.get(0));
            String stem = CaseFileBuilder.fileName(names.get(index));
            String name = stem;
            for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
                name = stem + "-" + number;
            }
            named.put(name, thing);
        }
        return named;
    }

    private void trace(XmlElement exchange, boolean implicit) {
        XmlElement exchanged = exchange.refer("data", data, "data");
        String name = exchanged.text("name");
        String mesh = exchange.refer("mesh", meshes, "mesh").text("name");
        Participant writer = exchange.refer("from", participants, "participant");
        Participant reader = exchange.refer("to", participants, "participant");
        if (writer.equals(reader)) {
            throw exchange.error("from and to are the same; name two participants");
        }
        List<Access> writes = writer.accesses("write", name, mesh);
        List<Access> reads = reader.accesses("read", name, mesh);
        if (writes.isEmpty() || reads.isEmpty()) {
            String gap = writes.isEmpty() ? writer.name() + "' does not write" : reader.name() + "' does not read";
            notes.add(exchange, "left out, since '" + gap + " '" + name + "' on '" + mesh + "' or through a mapping");
            exchange.settle();
            return;
        }
        if (writes.size() > 1) {
            notes.add(
                    exchange,
                    "a field has one source, so '" + name + "' comes from '"
                            + writes.get(0).mesh() + "' alone");
        }
        served.add(writes.get(0).tag());
        for (Access read : reads) {
            if (served.add(read.tag())) {
                boolean substeps = exchange.flag("substeps", implicit);
                routes.add(new FieldRoute(exchange, exchanged, substeps, writer, writes.get(0), reader, read));
            } else {
                notes.add(
                        exchange,
                        "left out for '" + read.mesh() + "', which gets '" + name + "' from an earlier exchange");
            }
        }
        if (routes.size() > MAX_TABLES) {
            throw exchange.error("the limit is " + MAX_TABLES + " fields");
        }
    }
}
