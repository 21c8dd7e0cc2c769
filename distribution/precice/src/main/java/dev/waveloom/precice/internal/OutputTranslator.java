package dev.waveloom.precice.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Watch points as probes, and exports as the keys of {@code [output]}. */
final class OutputTranslator {
    private record Probe(Participant owner, XmlElement point, String field, List<Double> at) {
        String name() {
            return point.text("name") + "-" + field;
        }
    }

    private OutputTranslator() {}

    /** A watch point records all the data on its mesh, so it gives a probe for each field that passes there. */
    static void writeProbes(
            Collection<Participant> participants,
            Map<String, FieldRoute> fields,
            ImportWarnings notes,
            CaseFileBuilder text) {
        List<Probe> probes = new ArrayList<>();
        for (Participant owner : participants) {
            for (XmlElement point : owner.tag().byName("watch-point").values()) {
                String mesh = point.text("mesh");
                List<Double> at = point.numbers("coordinate");
                int before = probes.size();
                fields.forEach((name, route) -> {
                    if (route.carries(route.dataName(), mesh)) {
                        probes.add(new Probe(owner, point, name, at));
                        if (!route.written().mesh().equals(mesh)) {
                            notes.add(
                                    point,
                                    "'" + name + "' is recorded before its mapping, on '"
                                            + route.written().mesh() + "'");
                        }
                    }
                });
                if (probes.size() == before) {
                    notes.add(point, "left out, since no field is on '" + mesh + "'");
                } else if (probes.size() > RouteTracer.MAX_TABLES) {
                    throw point.error("the limit is " + RouteTracer.MAX_TABLES + " probes");
                }
            }
        }
        List<Function<Probe, String>> names = List.of(Probe::name, probe -> probe.owner.name() + "-" + probe.name());
        RouteTracer.named(probes, names)
                .forEach((name, probe) -> text.from(probe.point)
                        .table("probes", name)
                        .set("field", probe.field)
                        .set("at", probe.at, "the nearest vertex is recorded, with no interpolation"));
    }

    static void writeExports(Collection<Participant> participants, CaseFileBuilder text) {
        long meshes = count(participants, "export:vtk", "export:vtu", "export:vtp");
        long tables = count(participants, "export:csv");
        if (meshes + tables > 0) {
            text.table("output").set("vtk", meshes > 0).set("fields", tables > 0);
        }
    }

    private static long count(Collection<Participant> participants, String... tags) {
        return participants.stream()
                .mapToLong(owner -> owner.tag().all(tags).size())
                .sum();
    }
}
