package dev.waveloom.precice.internal;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;

/** Exports as the writers {@code vtk} and {@code csv}. */
final class OutputTranslator {
    private OutputTranslator() {}

    static void writeExports(Collection<Participant> participants, ImportWarnings notes, CaseFileBuilder text) {
        write(exports(participants, "export:vtk", "export:vtu", "export:vtp"), "vtk", "vtk/", notes, text);
        write(exports(participants, "export:csv"), "csv", "fields/", notes, text);
    }

    private static List<XmlElement> exports(Collection<Participant> participants, String... tags) {
        return participants.stream()
                .flatMap(owner -> owner.tag().all(tags).stream())
                .toList();
    }

    /** One writer serves all exports of its format, as often as each of them asks. */
    private static void write(
            List<XmlElement> exports, String type, String folder, ImportWarnings notes, CaseFileBuilder text) {
        int every = 0;
        for (XmlElement export : exports) {
            export.ignore("directory", "update-series");
            if (export.flag("every-iteration", false)) {
                notes.add(export, "every-iteration is left out; only accepted windows are written");
            }
            int own = export.find("every-n-time-windows").isPresent() ? export.whole("every-n-time-windows", -1) : 1;
            if (own > 0) {
                every = BigInteger.valueOf(every).gcd(BigInteger.valueOf(own)).intValue();
                notes.remark(
                        export,
                        "every field is written on the mesh of its exchange, under " + folder + " among the results");
            }
        }
        if (every > 0) {
            text.from(exports.get(0)).table("output", "writers", type).set("every", every);
        }
    }
}
