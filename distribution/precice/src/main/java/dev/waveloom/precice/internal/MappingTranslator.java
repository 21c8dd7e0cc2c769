package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.text.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns the {@code <mapping:...>} on a route into the nearest of Waveloom's. */
final class MappingTranslator {
    private static final Map<String, String> TYPES = Map.of(
            "nearest-neighbor", "nearest-neighbor",
            "nearest-projection", "nearest-projection",
            "rbf", "rbf",
            "rbf-global-direct", "rbf",
            "rbf-global-iterative", "rbf",
            "rbf-pum-direct", "rbf");
    private static final Map<String, String> STAND_INS = Map.of(
            "nearest-neighbor-gradient", "nearest-neighbor",
            "linear-cell-interpolation", "rbf",
            "axial-geometric-multiscale", "nearest-neighbor",
            "radial-geometric-multiscale", "nearest-neighbor");
    private static final List<String> CONSTRAINTS =
            List.of("consistent", "conservative", "scaled-consistent-surface", "scaled-consistent-volume");

    private final ImportWarnings notes;

    MappingTranslator(ImportWarnings notes) {
        this.notes = notes;
    }

    /** The mapping table of a field; empty if it has none. */
    Map<String, Object> table(FieldRoute route) {
        Optional<XmlElement> written = route.written().mapping();
        Optional<XmlElement> read = route.read().mapping();
        if (written.isPresent() && read.isPresent()) {
            notes.add(
                    read.get(),
                    "left out; '" + route.dataName() + "' is mapped once, from its writer's mesh to its reader's");
        }
        return written.or(() -> read).map(this::table).orElse(Map.of());
    }

    private Map<String, Object> table(XmlElement mapping) {
        String kind = mapping.kind();
        String type = TYPES.getOrDefault(kind, STAND_INS.get(kind));
        if (type == null) {
            List<String> known = Stream.concat(TYPES.keySet().stream(), STAND_INS.keySet().stream())
                    .sorted()
                    .toList();
            throw mapping.error("there is no such mapping; " + Spelling.remedy(kind, known));
        }
        if (!TYPES.containsKey(kind)) {
            notes.add(mapping, "not supported; " + type + " stands in for it, and gives other values");
        }
        String constraint = mapping.choice("constraint", CONSTRAINTS);
        if (constraint.startsWith("scaled")) {
            notes.add(mapping, constraint + " becomes consistent, which does not keep the integral");
        }
        Map<String, Object> table = new LinkedHashMap<>();
        table.put("type", type);
        table.put("constraint", constraint.equals("conservative") ? constraint : "consistent");
        if (kind.startsWith("rbf")) {
            addMethod(mapping, table);
            addBasis(mapping.one("basis-function:"), table);
        }
        return table;
    }

    private void addMethod(XmlElement mapping, Map<String, Object> table) {
        if (mapping.kind().startsWith("rbf-global")) {
            table.put("method", "global");
        } else if (mapping.kind().equals("rbf-pum-direct")) {
            int size = mapping.find("vertices-per-cluster").isPresent() ? mapping.whole("vertices-per-cluster", 1) : 50;
            int allowed = Math.max(10, Math.min(500, size));
            table.put("method", "partition-of-unity");
            table.put("patch-size", allowed);
            if (allowed != size) {
                notes.add(mapping, "vertices-per-cluster becomes " + allowed + ", the nearest patch-size allowed");
            }
        }
    }

    private void addBasis(XmlElement basis, Map<String, Object> table) {
        if (basis.kind().matches("compact-polynomial-c[0246]")) {
            table.put("basis", basis.kind().replace("compact-polynomial", "wendland"));
            table.put("support-radius", basis.positive("support-radius"));
        } else if (basis.kind().equals("thin-plate-splines")) {
            table.put("basis", "thin-plate-spline");
        } else {
            notes.add(basis, "not supported; the mapping chooses a basis that needs no parameter");
            basis.settle();
        }
    }
}
