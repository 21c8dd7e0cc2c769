package dev.waveloom.precice.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A participant as a solver of the type {@code process}. */
record SolverTranslator(
        Definitions defined, Collection<FieldRoute> routes, MappingTranslator mappings, ImportWarnings notes) {
    void write(Participant participant, Optional<String> network, CaseFileBuilder text) {
        Map<String, String> accessed = participant.accessedMeshes();
        List<String> used = Stream.concat(participant.providedMeshes().stream(), accessed.keySet().stream())
                .toList();
        int dimensions = used.stream().mapToInt(defined::dimensions).max().orElse(3);
        text.from(participant.tag())
                .table("solvers", participant.name())
                .set("type", "process")
                .set("command", List.of(), "FILL IN, as in [\"python3\", \"solver.py\"]")
                .set("directory", ".", "where it runs, seen from this file")
                .set("dimensions", dimensions)
                .set("precice-checks", true);
        network.ifPresent(
                name -> text.set("network", name, "used on other nodes of a Slurm job, or with transport = \"tcp\""));
        List<Participant.Access> carried = carried(participant);
        Map<String, Integer> others = new LinkedHashMap<>();
        for (String mesh : used) {
            if (defined.dimensions(mesh) != dimensions
                    || carried.stream().noneMatch(access -> access.mesh().equals(mesh))) {
                others.put(mesh, defined.dimensions(mesh));
            }
        }
        setIfAny(text, "meshes", others);
        setIfAny(text, "access", accessed);
        setIfAny(text, "unused-data", unusedData(participant, carried));
        for (String direction : Participant.DIRECTIONS) {
            participant
                    .justInTimeMappings(direction)
                    .forEach((mesh, mapping) -> text.from(mapping)
                            .table("solvers", participant.name(), direction + "-mappings", mesh)
                            .setAll(mappings.justInTime(mapping, direction)));
        }
    }

    private List<Participant.Access> carried(Participant participant) {
        return Stream.concat(
                        routes.stream()
                                .filter(route -> route.writer().equals(participant))
                                .map(FieldRoute::written),
                        routes.stream()
                                .filter(route -> route.reader().equals(participant))
                                .map(FieldRoute::read))
                .toList();
    }

    /** What the program may read or write although no exchange carries it, by mesh. */
    private Map<String, Map<String, String>> unusedData(Participant participant, List<Participant.Access> carried) {
        Map<String, Map<String, String>> unused = new LinkedHashMap<>();
        for (XmlElement tag : participant.tag().all("write-data", "read-data")) {
            if (carried.stream().anyMatch(access -> access.tag().equals(tag))) {
                continue;
            }
            String mesh = tag.text("mesh");
            unused.computeIfAbsent(mesh, any -> new LinkedHashMap<>())
                    .put(tag.text("name"), defined.dataOn(mesh, tag, "name").kind());
            if (tag.is("read-data")) {
                notes.add(tag, "no exchange brings this data, so the program reads zeros");
            } else if (!participant.tag().peek("export:").isEmpty()) {
                notes.add(tag, "no exchange carries this data, so it is missing from the export");
            } else {
                notes.remark(tag, "no exchange carries this data, so what the program writes is dropped");
            }
        }
        return unused;
    }

    private static void setIfAny(CaseFileBuilder text, String key, Map<String, ?> table) {
        if (!table.isEmpty()) {
            text.set(key, table);
        }
    }
}
