package dev.waveloom.precice.internal;

import dev.waveloom.precice.internal.Participant.Access;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The way of some data from the mesh that it is written on, over that of its exchange, to one that it is read on. It
 * becomes a field.
 */
record FieldRoute(
        XmlElement scheme,
        XmlElement exchange,
        XmlElement data,
        Participant writer,
        Access written,
        Participant reader,
        Access read) {
    private static final int HIGHEST_DEGREE = 5;

    /** The name of the exchanged data. */
    String dataName() {
        return data.text("name");
    }

    String exchangeMesh() {
        return exchange.text("mesh");
    }

    /** Whether a tag that names data and a mesh, such as a convergence measure, means this exchange. */
    boolean exchanges(String name, String mesh) {
        return dataName().equals(name) && exchangeMesh().equals(mesh);
    }

    /** The table that interpolates as preCICE did, which lowers the degree where a window has too few samples. */
    Map<String, Object> interpolation(ImportWarnings notes) {
        boolean substeps = exchange.flag("substeps", SchemeTranslator.isImplicit(scheme));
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

    /** The keys that say where the field called {@code name} comes from and goes to, and what is done on the way. */
    void writeEnds(String name, CaseFileBuilder text, ImportWarnings notes) {
        text.set("from", writer.name()).set("to", reader.name());
        if (!name.equals(written.data())) {
            text.set("output", written.data());
        }
        if (!name.equals(read.data())) {
            text.set("input", read.data());
        }
        text.set("from-mesh", written.mesh()).set("to-mesh", read.mesh());
        if (written.mapping().isPresent() && !exchangeMesh().equals(read.mesh())) {
            text.set("exchange-solver", writer.ownerOf(exchangeMesh())).set("exchange-mesh", exchangeMesh());
        }
        if (data.is("data:vector")) {
            text.set("vector", true);
        }
        if (!exchange.flag("initialize", false)) {
            text.set("initialize", false, ConfigTranslator.DELETE + " if the program can write a start value");
        }
        if (written.isSummed() || read.isSummed()) {
            text.set("combine", "sum");
        }
        writeAction("write-action", written.scalings(), text, notes);
        writeAction("read-action", read.scalings(), text, notes);
    }

    private static void writeAction(String key, List<XmlElement> actions, CaseFileBuilder text, ImportWarnings notes) {
        if (!actions.isEmpty()) {
            text.set(key, actions.get(0).kind());
            notes.remark(actions.get(0), "each sample is scaled once; preCICE scales that at a window's start again");
            actions.stream().skip(1).forEach(action -> notes.add(action, "left out, since a field has one " + key));
        }
    }
}
