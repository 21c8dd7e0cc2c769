package dev.waveloom.precice.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Watch points and integrals as probes, and the writers that keep preCICE's log files. */
final class LogTranslator {
    private final Map<String, Participant> participants;
    private final Map<String, FieldRoute> fields;
    private final Definitions defined;
    private final ImportWarnings notes;
    private final CaseFileBuilder text;
    private final Set<String> probes = new HashSet<>();
    private final Set<String> writers = new HashSet<>(Set.of("vtk", "csv"));

    LogTranslator(
            Map<String, Participant> participants,
            Map<String, FieldRoute> fields,
            Definitions defined,
            ImportWarnings notes,
            CaseFileBuilder text) {
        this.participants = participants;
        this.fields = fields;
        this.defined = defined;
        this.notes = notes;
        this.text = text;
    }

    void writeWatches(Participant owner) {
        for (XmlElement point : owner.tag().byName("watch-point").values()) {
            String mesh = owner.usedMesh(point, "mesh");
            Map<String, Object> keys = new LinkedHashMap<>();
            List<Double> at = point.numbers("coordinate");
            // preCICE reads as many coordinates as the mesh has, from a list that may be longer.
            if (at.size() < defined.dimensions(mesh)) {
                throw point.error(point.quote("coordinate") + " needs " + defined.dimensions(mesh) + " numbers");
            }
            keys.put("at", at.subList(0, defined.dimensions(mesh)));
            if (hasCells(mesh)) {
                keys.put("interpolate", true);
            }
            writeWatch(owner, point, "watchpoint", keys);
        }
        for (XmlElement integral : owner.tag().byName("watch-integral").values()) {
            boolean cells = hasCells(owner.usedMesh(integral, "mesh"));
            boolean scaled = integral.flag("scale-with-connectivity", false);
            writeWatch(owner, integral, "watchintegral", Map.of("integrate", scaled && cells ? "area" : "sum"));
        }
    }

    void writeIterations(SchemeTranslator schemes, ConvergenceTranslator convergence) {
        text.from(schemes.leading());
        for (String member : schemes.membersOf(schemes.leading())) {
            begin(member, "iterations", member + "-iterations").set("max-iterations", convergence.maxIterations());
            if (member.equals(schemes.controller())
                    && !schemes.leading().peek("acceleration:").isEmpty()) {
                text.set("titles", List.of("QNColumns", "DeletedQNColumns", "DroppedQNColumns"), "always 0");
            }
        }
        List<ConvergenceTranslator.Measure> measures = convergence.measures();
        begin(schemes.controller(), "convergence", schemes.controller() + "-convergence")
                .set("titles", measures.stream().map(LogTranslator::title).toList())
                .set(
                        "sources",
                        measures.stream()
                                .map(measure -> List.of(measure.field()))
                                .toList());
    }

    private static String title(ConvergenceTranslator.Measure measure) {
        String kind = switch (measure.type()) {
            case "absolute" -> "Abs";
            case "relative" -> "Rel";
            case "residual-relative" -> "Drop";
            default -> "AbsOrRel";
        };
        return "Res" + kind + "(" + measure.tag().text("mesh") + ":"
                + measure.tag().text("data") + ")";
    }

    /** A watch records all the data on its mesh, so it gives a probe for each field that passes there. */
    private void writeWatch(Participant owner, XmlElement watch, String kind, Map<String, Object> keys) {
        String mesh = watch.text("mesh");
        String name = watch.text("name");
        List<String> titles = new ArrayList<>();
        List<List<String>> sources = new ArrayList<>();
        text.from(watch);
        for (String data : defined.dataOf(mesh)) {
            List<String> terms = new ArrayList<>();
            carriers(owner, mesh, data).forEach((field, solver) -> {
                String probe = unique(name + "-" + field, probes);
                text.table("probes", probe).set("field", field).setAll(keys);
                solver.ifPresent(own -> text.set("solver", own));
                terms.add(probe);
            });
            if (terms.isEmpty()) {
                notes.add(watch, "'" + data + "' is left out, since no field brings it to '" + mesh + "'");
            } else {
                titles.add(data);
                sources.add(terms);
            }
            if (probes.size() > RouteTracer.MAX_TABLES) {
                throw watch.error("the limit is " + RouteTracer.MAX_TABLES + " probes");
            }
        }
        if (!titles.isEmpty()) {
            begin(owner.name(), kind, owner.name() + "-" + name)
                    .set("name", CaseFileBuilder.fileName(name))
                    .set("titles", titles)
                    .set("sources", sources);
            if (kind.equals("watchintegral") && hasCells(mesh)) {
                text.set("area", true);
            }
        }
    }

    /** The fields whose sum is some data on a participant's mesh, each with the solver to probe, if not the exchange. */
    private Map<String, Optional<String>> carriers(Participant owner, String mesh, String data) {
        Map<String, Optional<String>> found = new LinkedHashMap<>();
        Set<XmlElement> writings = new HashSet<>();
        fields.forEach((name, route) -> {
            boolean reads = route.reader().equals(owner);
            boolean writes = route.writer().equals(owner);
            boolean read = reads
                    && route.read().mesh().equals(mesh)
                    && route.read().data().equals(data);
            boolean written = writes
                    && route.written().mesh().equals(mesh)
                    && route.written().data().equals(data);
            boolean exchanged = (reads || writes) && route.exchanges(data, mesh);
            if ((read || written || exchanged) && writings.add(route.written().tag())) {
                boolean asExchanged =
                        exchanged && !(read && !route.read().scalings().isEmpty());
                boolean unmapped = written && route.written().mapping().isEmpty();
                found.put(name, asExchanged || unmapped ? Optional.empty() : Optional.of(owner.name()));
            }
        });
        return found;
    }

    /** A watch does not ask for a mesh's cells, and preCICE drops those that no mapping or action asks for. */
    private boolean hasCells(String mesh) {
        return participants.values().stream()
                .anyMatch(any -> any.tag().all("mapping:").stream()
                                .anyMatch(mapping -> MappingTranslator.needsCells(mapping, mesh))
                        || any.actions().stream()
                                .anyMatch(action -> action.kind().endsWith("area")
                                        && action.text("mesh").equals(mesh)));
    }

    private CaseFileBuilder begin(String solver, String kind, String name) {
        return text.table("output", "writers", unique(name, writers))
                .set("type", "precice-log")
                .set("solver", solver)
                .set("kind", kind);
    }

    private static String unique(String wanted, Set<String> taken) {
        return RouteTracer.unique(CaseFileBuilder.fileName(wanted), taken);
    }
}
