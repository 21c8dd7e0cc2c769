package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.text.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Turns a {@code <mapping:...>} into the table of a mapping, with preCICE's defaults spelt out. */
final class MappingTranslator {
    private static final Map<String, String> TYPES = new TreeMap<>(Map.of(
            "nearest-neighbor", "nearest-neighbor",
            "nearest-projection", "nearest-projection",
            "nearest-neighbor-gradient", "nearest-neighbor-gradient",
            "linear-cell-interpolation", "linear-cell",
            "axial-geometric-multiscale", "axial-multiscale",
            "radial-geometric-multiscale", "radial-multiscale",
            "rbf", "rbf",
            "rbf-global-direct", "rbf",
            "rbf-global-iterative", "rbf",
            "rbf-pum-direct", "rbf"));
    private static final Map<String, String> BASES = new TreeMap<>(Map.ofEntries(
            Map.entry("compact-polynomial-c0", "wendland-c0"),
            Map.entry("compact-polynomial-c2", "wendland-c2"),
            Map.entry("compact-polynomial-c4", "wendland-c4"),
            Map.entry("compact-polynomial-c6", "wendland-c6"),
            Map.entry("compact-polynomial-c8", "wendland-c8"),
            Map.entry("compact-tps-c2", "compact-thin-plate-spline"),
            Map.entry("thin-plate-splines", "thin-plate-spline"),
            Map.entry("volume-splines", "volume-spline"),
            Map.entry("multiquadrics", "multiquadric"),
            Map.entry("inverse-multiquadrics", "inverse-multiquadric"),
            Map.entry("gaussian", "gaussian")));
    private static final List<String> CONSTRAINTS =
            List.of("consistent", "conservative", "scaled-consistent-surface", "scaled-consistent-volume");
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final int MIN_PATCH_SIZE = 10;
    private static final int MAX_PATCH_SIZE = 500;

    private final Definitions defined;
    private final ImportWarnings notes;

    MappingTranslator(Definitions defined, ImportWarnings notes) {
        this.defined = defined;
        this.notes = notes;
    }

    /** Whether preCICE asks for the cells of a mesh for the sake of this mapping. */
    static boolean needsCells(XmlElement mapping, String mesh) {
        String constraint = mapping.choice("constraint", CONSTRAINTS);
        boolean projects = mapping.kind().matches("nearest-projection|linear-cell-interpolation");
        return Stream.of("from", "to")
                .filter(end -> mapping.find(end).equals(Optional.of(mesh)))
                .anyMatch(end -> constraint.startsWith("scaled")
                        || (projects && end.equals("from") == constraint.equals("consistent")));
    }

    /** The table of a just-in-time mapping, whose direction sets its constraint. */
    Map<String, Object> justInTime(XmlElement mapping, String direction) {
        Map<String, Object> table = table(mapping);
        String needed = direction.equals("write") ? "conservative" : "consistent";
        if (!needed.equals(table.remove("constraint"))) {
            throw mapping.error("a just-in-time " + direction + " mapping is " + needed
                    + "; change the constraint, or name" + " both meshes");
        }
        return table;
    }

    Map<String, Object> table(XmlElement mapping) {
        String kind = mapping.kind();
        String type = TYPES.get(kind);
        if (type == null) {
            throw mapping.error("there is no such mapping; " + Spelling.remedy(kind, TYPES.keySet()));
        }
        Map<String, Object> table = new LinkedHashMap<>();
        table.put("type", type);
        table.put("constraint", mapping.choice("constraint", CONSTRAINTS));
        if (type.equals("rbf")) {
            addBasis(mapping.one("basis-function:"), table);
            addPolynomial(mapping, table);
            addMethod(mapping, table);
        } else if (type.endsWith("multiscale")) {
            table.put("direction", mapping.choice("multiscale-type", List.of("spread", "collect")));
            table.put("axis", mapping.choice("multiscale-axis", AXES));
            mapping.ignore("multiscale-radius");
            if (type.startsWith("axial")) {
                table.put("radius", mapping.positive("multiscale-radius"));
            } else {
                table.put("components", "first");
            }
        }
        return table;
    }

    private void addMethod(XmlElement mapping, Map<String, Object> table) {
        mapping.all("executor:").forEach(XmlElement::settle);
        if (mapping.kind().startsWith("rbf-global")) {
            mapping.ignore("solver-rtol"); // The system is solved directly.
            table.put("method", "global");
            return;
        }
        // The alias rbf has other defaults than rbf-pum-direct.
        boolean alias = mapping.kind().equals("rbf");
        int size = alias ? 100 : 50;
        if (mapping.find("vertices-per-cluster").isPresent()) {
            size = mapping.whole("vertices-per-cluster", 1);
        }
        table.put("method", "clusters");
        table.put("patch-size", Math.max(MIN_PATCH_SIZE, Math.min(MAX_PATCH_SIZE, size)));
        if (size < MIN_PATCH_SIZE || size > MAX_PATCH_SIZE) {
            notes.add(mapping, mapping.quote("vertices-per-cluster") + " becomes " + table.get("patch-size"));
        }
        table.put("overlap", alias ? 0.3 : 0.15);
        if (mapping.find("relative-overlap").isPresent()) {
            table.put("overlap", mapping.numbers("relative-overlap").get(0));
        }
        String projected = Participant.isJustInTime(mapping) ? "projected" : "pruned";
        table.put("centres", mapping.flag("project-to-input", true) ? projected : "grid");
        notes.remark(
                mapping,
                "the clusters are those of a run on one rank; on several ranks, or where two vertices are equally near"
                        + " a centre, preCICE's values differ by the interpolation error");
    }

    private static void addBasis(XmlElement basis, Map<String, Object> table) {
        String name = BASES.get(basis.kind());
        if (name == null) {
            throw basis.error("there is no such basis function; " + Spelling.remedy(basis.kind(), BASES.keySet()));
        }
        table.put("basis", name);
        boolean gaussian = name.equals("gaussian");
        if (basis.kind().startsWith("compact")
                || (gaussian && basis.find("support-radius").isPresent())) {
            table.put("support-radius", basis.positive("support-radius"));
        } else if (gaussian || name.endsWith("multiquadric")) {
            table.put("shape-parameter", basis.positive("shape-parameter"));
        }
    }

    private void addPolynomial(XmlElement mapping, Map<String, Object> table) {
        table.put(
                "polynomial",
                mapping.find("polynomial").isPresent()
                        ? mapping.choice("polynomial", List.of("on", "off", "separate"))
                        : "separate");
        String mesh = mapping.find("from").filter(name -> !name.isEmpty()).orElseGet(() -> mapping.text("to"));
        List<String> dead = AXES.stream()
                .filter(axis -> mapping.flag(axis + "-dead", false) && AXES.indexOf(axis) < defined.dimensions(mesh))
                .toList();
        if (dead.size() == defined.dimensions(mesh)) {
            throw mapping.error("every axis is dead; leave one at least");
        }
        // The alias rbf takes these attributes, but its partition of unity has no use for them.
        if (!dead.isEmpty() && mapping.kind().startsWith("rbf-global")) {
            table.put("dead-axes", dead);
        }
    }
}
