package dev.waveloom.precice.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The data and meshes that a configuration defines, against which every name in it is checked. */
record Definitions(Map<String, XmlElement> data, Map<String, XmlElement> meshes) {
    static Definitions of(XmlElement root) {
        Definitions defined = new Definitions(root.byName("data:scalar", "data:vector"), root.byName("mesh"));
        defined.data.values().forEach(tag -> tag.ignore("waveform-degree"));
        for (XmlElement mesh : defined.meshes.values()) {
            mesh.all("use-data").forEach(used -> used.refer("name", defined.data, "data"));
            if (mesh.whole("dimensions", 2) > 3) {
                throw mesh.error(mesh.quote("dimensions") + " must be 2 or 3");
            }
        }
        return defined;
    }

    /** The mesh that an attribute names. */
    String mesh(XmlElement tag, String attribute) {
        return tag.refer(attribute, meshes, "mesh").text("name");
    }

    /** The data that an attribute names, which must be on the mesh. */
    XmlElement dataOn(String mesh, XmlElement tag, String attribute) {
        XmlElement found = tag.refer(attribute, data, "data");
        Optional<String> name = found.find("name");
        if (tag(mesh).children().stream()
                .noneMatch(used -> used.is("use-data") && used.find("name").equals(name))) {
            throw tag.error("the mesh '" + mesh + "' does not use '" + found.text("name")
                    + "'; name another mesh, or add a <use-data> to it");
        }
        return found;
    }

    /** The names of a mesh's data, in its order. */
    List<String> dataOf(String mesh) {
        return tag(mesh).all("use-data").stream()
                .map(used -> used.text("name"))
                .distinct()
                .toList();
    }

    int dimensions(String mesh) {
        return tag(mesh).whole("dimensions", 2);
    }

    private XmlElement tag(String mesh) {
        return Objects.requireNonNull(meshes.get(mesh));
    }
}
