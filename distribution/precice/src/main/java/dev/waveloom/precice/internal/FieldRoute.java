package dev.waveloom.precice.internal;

import dev.waveloom.precice.internal.Participant.Access;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The way of some data from the mesh that it is written on to one that it is read on. It becomes a field.
 *
 * @param substeps whether the exchange passes on the steps within a window
 */
record FieldRoute(
        XmlElement exchange,
        XmlElement data,
        boolean substeps,
        Participant writer,
        Access written,
        Participant reader,
        Access read) {
    private static final int HIGHEST_DEGREE = 5;

    String dataName() {
        return data.text("name");
    }

    /** Whether a tag that names data and a mesh, such as a convergence measure, means this data. */
    boolean carries(String name, String mesh) {
        return dataName().equals(name)
                && (exchange.text("mesh").equals(mesh)
                        || written.mesh().equals(mesh)
                        || read.mesh().equals(mesh));
    }

    /** The table that interpolates as preCICE did, which lowers the degree where a window has too few samples. */
    Map<String, Object> interpolation(ImportWarnings notes) {
        int degree = data.find("waveform-degree").isPresent() ? data.whole("waveform-degree", 0) : 1;
        Map<String, Object> table = new LinkedHashMap<>();
        if (degree == 0) {
            table.put("type", "single-value");
            if (substeps) {
                notes.add(data, "waveform-degree 0 holds the value at the window's end, not that at each substep's");
            }
        } else if (!substeps) {
            table.put("type", "linear");
            table.put("samples", "ends");
        } else if (degree == 1) {
            table.put("type", "linear");
        } else {
            table.put("type", "auto");
            table.put("max-degree", Math.min(degree, HIGHEST_DEGREE));
            if (degree > HIGHEST_DEGREE) {
                notes.add(data, "waveform-degree " + degree + " is lowered to " + HIGHEST_DEGREE + ", the highest");
            }
        }
        return table;
    }

    /** The keys that say where the field called {@code name} comes from and goes to. */
    void writeEnds(String name, CaseFileBuilder text) {
        text.set("from", writer.name()).set("to", reader.name());
        if (!name.equals(dataName())) {
            text.set("output", dataName()).set("input", dataName());
        }
        if (writer.meshes().size() > 1 && writer.meshes().containsKey(written.mesh())) {
            text.set("from-mesh", written.mesh());
        }
        if (reader.meshes().size() > 1 && reader.meshes().containsKey(read.mesh())) {
            text.set("to-mesh", read.mesh());
        }
        if (data.is("data:vector")) {
            text.set("vector", true);
        }
        if (!exchange.flag("initialize", false)) {
            text.set("initialize", false, ConfigTranslator.DELETE + " if the program can write a start value");
        }
    }
}
