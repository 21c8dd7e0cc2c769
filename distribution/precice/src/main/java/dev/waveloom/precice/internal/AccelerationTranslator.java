package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.text.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An {@code <acceleration:...>} as an accelerator with the same options, and the defaults of preCICE 3.3. */
final class AccelerationTranslator {
    private static final List<String> KINDS = List.of("constant", "aitken", "iqn-ils", "iqn-imvj");

    /** The columns that stand for IMVJ's Jacobian, whose memory preCICE bounds by a truncated SVD. */
    private static final int JACOBIAN_COLUMNS = 400;

    private final XmlElement tag;
    private final ImportWarnings notes;
    private final boolean older;
    private final List<String> iterated = new ArrayList<>();

    /** The fields whose residual is minimised, with their scaling factors. */
    private final Map<String, Double> primary = new LinkedHashMap<>();

    /** @param older whether the configuration predates preCICE 3, which brought the default filter */
    AccelerationTranslator(
            XmlElement tag,
            SchemeTranslator schemes,
            Map<String, FieldRoute> fields,
            Definitions defined,
            boolean older,
            ImportWarnings notes) {
        if (!KINDS.contains(tag.kind())) {
            throw tag.error("there is no such acceleration; " + Spelling.remedy(tag.kind(), KINDS));
        }
        this.tag = tag;
        this.older = older;
        this.notes = notes;
        fields.forEach((name, route) -> {
            if (schemes.iterates(route)) {
                iterated.add(name);
            }
        });
        for (XmlElement data : tag.all("data")) {
            String mesh = defined.mesh(data, "mesh");
            String name = defined.dataOn(mesh, data, "name").text("name");
            List<String> found = ConvergenceTranslator.exchanged(schemes.leading(), fields, name, mesh);
            if (found.isEmpty() || !iterated.containsAll(found)) {
                throw data.error(
                        "this scheme does not iterate '" + name + "' on '" + mesh + "'; name the data and mesh of"
                                + " an <exchange>, in a serial scheme of one from the second participant to the first");
            }
            if (found.size() > 1) {
                notes.add(data, "the residual is that of each term of the sum '" + name + "', and not of the sum");
            }
            double factor = data.find("scaling").isPresent() ? data.positive("scaling") : 1;
            // preCICE's Aitken takes the attribute, and has no use for it.
            found.forEach(field -> primary.put(field, tag.kind().equals("aitken") ? 1 : factor));
        }
        if (primary.isEmpty() && !tag.kind().equals("constant")) {
            throw tag.error("it has no <data>; add one for each data whose residual is to be minimised");
        }
    }

    void write(CaseFileBuilder text) {
        if (tag.kind().equals("constant")) {
            text.set("type", "relaxation").set("omega", tag.one("relaxation").share("value"));
            return;
        }
        boolean aitken = tag.kind().equals("aitken");
        Optional<XmlElement> relaxation = tag.optional("initial-relaxation");
        text.set("type", tag.kind())
                .set(
                        "initial-relaxation",
                        relaxation.map(given -> given.share("value")).orElse(aitken ? 0.5 : 0.1));
        if (primary.size() < iterated.size()) {
            text.set("fields", List.copyOf(primary.keySet()));
        }
        writeScaling(text);
        if (aitken) {
            text.set("keep-sign", true).set("residual", "last-sample");
            return;
        }
        writeFilter(text);
        boolean enforced = relaxation.isPresent() && relaxation.get().flag("enforce", false);
        if (tag.kind().equals("iqn-ils")) {
            int reuse = tag.count("time-windows-reused", 0).orElse(10);
            text.set("reuse", reuse)
                    .set("max-columns", tag.count("max-used-iterations", 1).orElse(100));
            if (enforced && reuse == 0) {
                text.set("warm-start", false);
            }
        } else {
            writeJacobian(text);
        }
        if (enforced) {
            text.set("relax-first", true);
        }
        text.set("residual", tag.flag("reduced-time-grid", true) ? "last-sample" : "full");
    }

    /** preCICE's limit is on the columns of one window's update, and not on what the Jacobian remembers. */
    private void writeJacobian(CaseFileBuilder text) {
        int columns = tag.count("max-used-iterations", 1).orElse(20);
        text.set("max-window-columns", columns).set("max-columns", Math.max(columns, JACOBIAN_COLUMNS));
        tag.flag("always-build-jacobian", false);
        text.set("reuse", tag.count("time-windows-reused", 0).orElse(0));
        String forgetting = "the Jacobian forgets what lies more than max-columns iterations back";
        notes.remark(tag, forgetting + ", in place of a restart or a full matrix");
        tag.optional("imvj-restart-mode").ifPresent(mode -> {
            if (mode.find("type").isPresent()
                    && !mode.choice("type", List.of("no-restart", "rs-0", "rs-ls", "rs-svd", "rs-slide"))
                            .matches("no-restart|rs-svd")) {
                notes.add(mode, mode.quote("type") + " is left out; " + forgetting);
            }
            mode.settle();
        });
    }

    /** QR3 applies QR2's test, and only saves work. */
    private void writeFilter(CaseFileBuilder text) {
        XmlElement filter = tag.optional("filter").orElse(null);
        if (filter == null) {
            text.set("filter", older ? "none" : "qr2");
            if (!older) {
                text.set("filter-limit", 1e-2);
            }
            return;
        }
        String type = filter.find("type").isEmpty()
                ? "qr3"
                : filter.choice("type", List.of("qr1", "qr1-absolute", "qr2", "qr3"));
        text.set("filter", type.replace("qr3", "qr2"))
                .set(
                        "filter-limit",
                        filter.find("limit").isEmpty() ? 1e-16 : Math.min(filter.share("limit"), Math.nextDown(1.0)));
    }

    private void writeScaling(CaseFileBuilder text) {
        Optional<XmlElement> given = tag.optional("preconditioner");
        String type = given.map(own -> own.choice("type", List.of("constant", "value", "residual", "residual-sum")))
                .orElse("residual-sum");
        boolean onThreshold =
                given.map(own -> own.flag("update-on-threshold", true)).orElse(true);
        int freezeAfter = given.filter(own -> own.find("freeze-after").isPresent())
                .map(own -> own.whole("freeze-after", -1))
                .orElse(-1);
        // The weight of a single field cancels from Aitken's factor.
        boolean cancels = primary.size() == 1 && tag.kind().equals("aitken");
        if (cancels || (type.equals("constant") && Set.of(1.0).containsAll(primary.values()))) {
            text.set("scaling", "none");
        } else if (type.equals("constant")) {
            text.set("scaling", type).set("scaling-factors", primary);
        } else {
            text.set("scaling", type.replace("residual-sum", "field-residual-sum"));
            if (type.equals("residual-sum")) {
                text.set("update-on-threshold", onThreshold);
            }
            if (freezeAfter > 0) {
                text.set("freeze-after", freezeAfter);
            }
        }
    }
}
