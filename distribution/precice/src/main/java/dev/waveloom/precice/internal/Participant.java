package dev.waveloom.precice.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A {@code <participant>}: its meshes, the data that it reads and writes on them, and its mappings. */
final class Participant {
    /** Data that the program reads or writes on a mesh, and the mapping between that and the mesh of an exchange. */
    record Access(XmlElement tag, String mesh, Optional<XmlElement> mapping) {}

    private final XmlElement tag;
    private final Map<String, Integer> meshes = new LinkedHashMap<>();

    Participant(
            XmlElement tag, Map<String, XmlElement> allMeshes, Map<String, XmlElement> allData, ImportWarnings notes) {
        this.tag = tag;
        if (!CaseFileBuilder.fileName(name()).equals(name())) {
            throw tag.error(
                    "a solver's name is also its log's; rename it to '" + CaseFileBuilder.fileName(name()) + "'");
        }
        for (XmlElement provided : tag.all("provide-mesh")) {
            XmlElement mesh = provided.refer("name", allMeshes, "mesh");
            int dimensions = mesh.whole("dimensions", 2);
            if (dimensions > 3) {
                throw mesh.error(mesh.quote("dimensions") + " must be 2 or 3");
            }
            meshes.put(mesh.text("name"), dimensions);
        }
        if (meshes.values().stream().distinct().count() > 1) {
            notes.add(tag, "a solver's meshes share one dimension; define them all with 3 coordinates");
        }
        for (XmlElement received : tag.all("receive-mesh")) {
            received.refer("name", allMeshes, "mesh");
            received.text("from");
            if (received.flag("api-access", false) || received.flag("direct-access", false)) {
                notes.add(
                        received,
                        "direct access and just-in-time mapping are not supported; give the program a mesh of its"
                                + " own, and its fields a mapping");
            }
        }
        for (XmlElement access : tag.all("write-data", "read-data")) {
            access.refer("name", allData, "data");
            access.refer("mesh", allMeshes, "mesh");
        }
    }

    XmlElement tag() {
        return tag;
    }

    String name() {
        return tag.text("name");
    }

    /** The meshes that it provides, and their dimensions. */
    Map<String, Integer> meshes() {
        return meshes;
    }

    int dimensions() {
        return meshes.values().stream().max(Integer::compare).orElse(3);
    }

    /** The ways in which it gets at the data of an exchange; {@code direction} is "write" or "read". */
    List<Access> accesses(String direction, String data, String exchangedMesh) {
        String own = direction.equals("write") ? "from" : "to";
        String other = direction.equals("write") ? "to" : "from";
        List<Access> found = new ArrayList<>();
        for (XmlElement access : tag.all(direction + "-data")) {
            if (access.text("name").equals(data)) {
                String mesh = access.text("mesh");
                Optional<XmlElement> mapping = tag.all("mapping:").stream()
                        .filter(map -> map.choice("direction", List.of("write", "read"))
                                .equals(direction))
                        .filter(map -> map.find(own).orElse("").equals(mesh))
                        .filter(map -> map.find(other).orElse("").equals(exchangedMesh))
                        .findFirst();
                if (mapping.isPresent() || mesh.equals(exchangedMesh)) {
                    found.add(new Access(access, mesh, mapping));
                }
            }
        }
        return found;
    }

    void write(CaseFileBuilder text) {
        text.table("solvers", name())
                .set("type", "process")
                .set("command", List.of(), "FILL IN, as in [\"python3\", \"solver.py\"]")
                .set("directory", ".", "where it runs, seen from this file")
                .set("dimensions", dimensions());
    }
}
