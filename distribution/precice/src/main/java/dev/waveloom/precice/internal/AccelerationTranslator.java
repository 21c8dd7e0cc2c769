package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.util.List;
import java.util.Optional;

/** An {@code <acceleration:...>} as an accelerator with the same options. */
final class AccelerationTranslator {
    private static final List<String> KINDS = List.of("constant", "aitken", "iqn-ils", "iqn-imvj");

    private final XmlElement tag;
    private final List<FieldRoute> iterated;
    private final ImportWarnings notes;

    AccelerationTranslator(XmlElement tag, List<FieldRoute> iterated, ImportWarnings notes) {
        if (!KINDS.contains(tag.kind())) {
            throw tag.error("there is no such acceleration; " + Spelling.remedy(tag.kind(), KINDS));
        }
        this.tag = tag;
        this.iterated = iterated;
        this.notes = notes;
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
        compareData();
        if (aitken) {
            if (iterated.size() > 1 || tag.optional("preconditioner").isPresent()) {
                notes.add(tag, "the preconditioner is left out; aitken has none to choose");
                tag.optional("preconditioner").ifPresent(XmlElement::settle);
            }
            return;
        }
        writeFilter(text);
        text.set("scaling", scaling());
        boolean enforced = relaxation.isPresent() && relaxation.get().flag("enforce", false);
        boolean keepsColumns = tag.kind().equals("iqn-ils") ? writeHistory(text, enforced) : writeJacobian(text);
        if (enforced && keepsColumns) {
            notes.add(
                    relaxation.orElseThrow(),
                    "enforce is left out; a window's first step uses what earlier ones learnt");
        }
        text.set("residual", tag.flag("reduced-time-grid", true) ? "last-sample" : "full");
    }

    /** Returns whether a window starts with columns. */
    private boolean writeHistory(CaseFileBuilder text, boolean enforced) {
        int reuse = count("time-windows-reused", 0).orElse(10);
        text.set("reuse", reuse)
                .set("max-columns", count("max-used-iterations", 1).orElse(100));
        if (enforced && reuse == 0) {
            text.set("warm-start", false);
        }
        return reuse > 0;
    }

    private boolean writeJacobian(CaseFileBuilder text) {
        count("max-used-iterations", 1).ifPresent(columns -> text.set("max-columns", columns));
        if (count("time-windows-reused", 0).orElse(0) > 0) {
            notes.add(tag, "time-windows-reused is left out; past windows act through the Jacobian alone");
        }
        tag.optional("imvj-restart-mode").ifPresent(XmlElement::settle);
        notes.add(
                tag,
                "there is no imvj-restart-mode; the Jacobian forgets what lies more than max-columns iterations back,"
                        + " so a larger max-columns may pay");
        return true;
    }

    private Optional<Integer> count(String name, int least) {
        return tag.optional(name).map(given -> given.whole("value", least));
    }

    /** QR3 applies QR2's test, and only saves work. */
    private void writeFilter(CaseFileBuilder text) {
        String type = "qr2";
        double limit = 1e-2;
        XmlElement filter = tag.optional("filter").orElse(null);
        if (filter != null) {
            type = filter.find("type").isEmpty()
                    ? type
                    : filter.choice("type", List.of("qr1", "qr1-absolute", "qr2", "qr3"));
            limit = filter.find("limit").isEmpty() ? 1e-16 : Math.min(filter.share("limit"), Math.nextDown(1.0));
            if (type.equals("qr1-absolute")) {
                notes.add(filter, "QR1-absolute becomes qr1, whose limit is relative to the matrix");
            }
        }
        text.set("filter", type.startsWith("qr1") ? "qr1" : "qr2").set("filter-limit", limit);
    }

    private String scaling() {
        XmlElement preconditioner = tag.optional("preconditioner").orElse(null);
        if (preconditioner == null) {
            return "residual-sum";
        }
        String type = preconditioner.choice("type", List.of("constant", "value", "residual", "residual-sum"));
        if (preconditioner.flag("update-on-threshold", false)) {
            notes.add(preconditioner, "update-on-threshold is left out; the weights follow every iteration");
        }
        if (type.equals("constant")) {
            long factors = tag.all("data").stream()
                    .map(data -> data.find("scaling").isPresent() ? data.positive("scaling") : 1)
                    .distinct()
                    .count();
            if (factors <= 1) {
                return "none";
            }
            notes.add(preconditioner, "constant scaling factors become residual-sum, which finds its own");
        } else if (!type.equals("residual-sum")) {
            notes.add(preconditioner, preconditioner.quote("type") + " becomes residual-sum");
        }
        return "residual-sum";
    }

    /** The user chose preCICE's primary data; here the scheme decides. */
    private void compareData() {
        List<String> listed = tag.all("data").stream()
                .map(data -> data.text("name"))
                .distinct()
                .sorted()
                .toList();
        List<String> ours =
                iterated.stream().map(FieldRoute::dataName).distinct().sorted().toList();
        if (!listed.equals(ours)) {
            notes.add(
                    tag,
                    "the residual is that of all the iterated data, " + Words.quoted(ours) + ", not of the listed "
                            + Words.quoted(listed));
        }
        for (XmlElement data : tag.all("data")) {
            String mesh = data.text("mesh");
            iterated.stream()
                    .filter(route -> route.carries(data.text("name"), mesh)
                            && !route.written().mesh().equals(mesh))
                    .forEach(route -> notes.add(
                            data,
                            "it is accelerated before its mapping, on '"
                                    + route.written().mesh() + "'"));
        }
    }
}
