package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.precice.internal.Participant.Access;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Follows each exchange through the mappings and actions on both sides, and names the fields that result. */
final class RouteTracer {
    static final int MAX_TABLES = 1000;

    private final Map<String, Participant> participants;
    private final Definitions defined;
    private final ImportWarnings notes;
    private final List<FieldRoute> routes = new ArrayList<>();
    private final Map<XmlElement, String> idle = new LinkedHashMap<>();
    private final Set<XmlElement> served = new HashSet<>();

    RouteTracer(Map<String, Participant> participants, Definitions defined, ImportWarnings notes) {
        this.participants = participants;
        this.defined = defined;
        this.notes = notes;
    }

    /** The routes of all schemes by their fields' names. */
    Map<String, FieldRoute> trace(List<XmlElement> schemes) {
        schemes.stream()
                .flatMap(scheme -> scheme.all("exchange").stream())
                .skip(MAX_TABLES)
                .findFirst()
                .ifPresent(exchange -> {
                    throw tooMany(exchange);
                });
        for (XmlElement scheme : schemes) {
            scheme.all("exchange").forEach(exchange -> trace(scheme, exchange));
        }
        if (routes.isEmpty()) {
            throw schemes.get(0)
                    .error("no data goes from a <write-data> through an <exchange> to a <read-data>, so there is"
                            + " nothing to couple; check these and the mappings");
        }
        participants.values().forEach(this::noteUnserved);
        // The controller of a multi scheme is sent data only to measure it, which any field with that data allows.
        idle.forEach((exchange, gap) -> {
            if (routes.stream()
                    .noneMatch(route -> route.writer().name().equals(exchange.text("from"))
                            && route.exchanges(exchange.text("data"), exchange.text("mesh")))) {
                notes.add(exchange, gap);
            }
        });
        List<Function<FieldRoute, String>> names = List.of(
                route -> route.written().data(),
                route -> route.written().data() + "-" + route.reader().name(),
                route -> route.written().data() + "-" + route.writer().name(),
                route -> route.written().data() + "-" + route.read().mesh());
        return named(routes, names);
    }

    private void noteUnserved(Participant participant) {
        for (XmlElement action : participant.actions()) {
            if (!served.contains(action)) {
                notes.add(
                        action,
                        "left out; an action must act on what is sent, at write-mapping-post, or on what is read, at"
                                + " read-mapping-post");
            }
        }
        for (XmlElement mapping : participant.tag().all("mapping:")) {
            if (!served.contains(mapping) && !Participant.isJustInTime(mapping)) {
                notes.add(mapping, "left out, since no exchanged data passes through it");
                mapping.settle();
            }
        }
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
            named.put(unique(CaseFileBuilder.fileName(names.get(index)), taken), thing);
        }
        return named;
    }

    /** A name, with a number if it is taken in any letter case. It is then taken too. */
    static String unique(String stem, Set<String> taken) {
        String name = stem;
        for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = stem + "-" + number;
        }
        return name;
    }

    private void trace(XmlElement scheme, XmlElement exchange) {
        String mesh = defined.mesh(exchange, "mesh");
        XmlElement data = defined.dataOn(mesh, exchange, "data");
        String name = data.text("name");
        Participant writer = exchange.refer("from", participants, "participant");
        Participant reader = exchange.refer("to", participants, "participant");
        if (writer.equals(reader)) {
            throw exchange.error("from and to are the same; name two participants");
        }
        writer.usedMesh(exchange, "mesh");
        reader.usedMesh(exchange, "mesh");
        List<Access> writes = writer.writes(name, mesh);
        List<Access> reads = reader.reads(name, mesh);
        if (reads.isEmpty() && reader.provides(mesh)) {
            // The program does not read it, but a measure or a watch point may.
            reads = List.of(new Access(exchange, name, mesh, Optional.empty(), List.of()));
        }
        if (writes.isEmpty() || reads.isEmpty()) {
            String gap = writes.isEmpty() ? writer.name() + "' does not write" : reader.name() + "' does not read";
            idle.put(exchange, "left out, since '" + gap + " '" + name + "' on '" + mesh + "' or through a mapping");
            exchange.settle();
            return;
        }
        for (Access read : reads) {
            if (!read.isSummed() && isFed(reader, read)) {
                notes.add(
                        exchange,
                        "left out for '" + read.mesh() + "', which gets '" + name + "' from an earlier exchange");
                exchange.ignore("initialize", "substeps");
                continue;
            }
            serve(read);
            for (Access written : writes) {
                serve(written);
                routes.add(new FieldRoute(scheme, exchange, data, writer, written, reader, read));
            }
        }
        if (routes.size() > MAX_TABLES) {
            throw tooMany(exchange);
        }
    }

    private static InvalidInputException tooMany(XmlElement exchange) {
        return exchange.error("the limit is " + MAX_TABLES + " fields");
    }

    private boolean isFed(Participant reader, Access read) {
        return routes.stream()
                .anyMatch(route -> route.reader().equals(reader)
                        && route.read().data().equals(read.data())
                        && route.read().mesh().equals(read.mesh()));
    }

    private void serve(Access access) {
        served.addAll(access.actions());
        access.mapping().ifPresent(served::add);
    }
}
