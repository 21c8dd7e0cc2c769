package dev.waveloom.precice.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The convergence measures and iteration limits of an implicit scheme, as the criterion {@code measures}. */
final class ConvergenceTranslator {
    static final int MAX_ITERATIONS = 1_000_000;

    private static final String SUFFIX = "-convergence-measure";

    /** A measure of the configuration, on one field. */
    record Measure(XmlElement tag, String field, Map<String, Object> limits) {
        String type() {
            return tag.kind().replace(SUFFIX, "");
        }
    }

    private final XmlElement scheme;
    private final List<Measure> measures = new ArrayList<>();
    private final int maxIterations;
    private final boolean measuresIterated;

    ConvergenceTranslator(
            SchemeTranslator schemes, Map<String, FieldRoute> fields, Definitions defined, ImportWarnings notes) {
        scheme = schemes.leading();
        for (XmlElement tag : scheme.all(
                "relative" + SUFFIX,
                "absolute" + SUFFIX,
                "absolute-or-relative" + SUFFIX,
                "residual-relative" + SUFFIX)) {
            String mesh = defined.mesh(tag, "mesh");
            String data = defined.dataOn(mesh, tag, "data").text("name");
            List<String> found = exchanged(scheme, fields, data, mesh);
            if (scheme.all("exchange").stream()
                    .noneMatch(exchange -> exchange.text("data").equals(data)
                            && exchange.text("mesh").equals(mesh))) {
                throw tag.error("this scheme does not exchange '" + data + "' on '" + mesh
                        + "'; name the data and mesh of one of its <exchange> tags");
            }
            if (found.isEmpty()) {
                notes.add(tag, "left out with its exchange");
                tag.settle();
            } else if (found.size() > 1) {
                notes.add(tag, "each term of the sum '" + data + "' is measured, and not the sum");
            }
            found.forEach(field -> measures.add(new Measure(tag, field, limits(tag))));
        }
        Optional<Integer> most = scheme.count("max-iterations", 1);
        if (measures.isEmpty() && most.isEmpty()) {
            throw scheme.error("it has neither a convergence measure nor <max-iterations>; add one of the two");
        }
        maxIterations = Math.min(most.orElse(MAX_ITERATIONS), MAX_ITERATIONS);
        measuresIterated = measures.stream()
                .anyMatch(measure -> schemes.iterates(Objects.requireNonNull(fields.get(measure.field))));
    }

    /** The fields that hold the data of an exchange: one, or the terms of a sum, however many read it. */
    static List<String> exchanged(XmlElement scheme, Map<String, FieldRoute> fields, String data, String mesh) {
        Map<XmlElement, String> byWriting = new LinkedHashMap<>();
        fields.forEach((name, route) -> {
            if (route.scheme().equals(scheme) && route.exchanges(data, mesh)) {
                byWriting.putIfAbsent(route.written().tag(), name);
            }
        });
        return List.copyOf(byWriting.values());
    }

    List<Measure> measures() {
        return measures;
    }

    int maxIterations() {
        return maxIterations;
    }

    /** The keys of {@code [coupling]}, and then {@code [convergence]}. */
    void write(CaseFileBuilder text) {
        shared().ifPresent(text::setAll);
        text.set("measure", "window-end", ConfigTranslator.DELETE + " to test every sample");
        scheme.optional("min-iterations").ifPresent(tag -> {
            int least = tag.whole("value", 1);
            if (least > maxIterations) {
                throw tag.error(tag.quote("value") + " is above max-iterations; lower it");
            }
            text.set("min-iterations", least);
        });
        text.set(
                "max-iterations",
                maxIterations,
                maxIterations < MAX_ITERATIONS ? "" : ConfigTranslator.DELETE + " to give up after 100");
        if (measures.isEmpty()) {
            text.table("convergence").set("type", "fixed").set("iterations", maxIterations);
            return;
        }
        text.set("on-failure", "continue", ConfigTranslator.DELETE + " to stop at a window that does not converge");
        text.from(measures.get(0).tag).table("convergence").set("type", "measures");
        text.set("measures", measures.stream().map(this::entry).toList());
        if (!measuresIterated) {
            text.set("trust-first-iteration", true, ConfigTranslator.DELETE + " to see that the iterated data settle");
        }
    }

    /** The keys of one field. */
    void write(String field, CaseFileBuilder text) {
        Optional<Measure> own = firstOn(field);
        if (own.isEmpty() && !measures.isEmpty()) {
            text.set("measured", false, ConfigTranslator.DELETE + " with [convergence] to test this field too");
        } else if (own.isPresent() && shared().isEmpty()) {
            text.setAll(asTolerances(own.get()));
        }
    }

    /** A field's first measure takes its limits from the field, where {@code --set} and the doctor find them. */
    private Map<String, Object> entry(Measure measure) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("field", measure.field);
        entry.put("type", measure.type());
        if (!firstOn(measure.field).equals(Optional.of(measure))
                || measure.limits.entrySet().contains(Map.entry("tolerance", 1.0))) {
            entry.putAll(measure.limits);
        }
        for (String flag : List.of("suffices", "strict")) {
            if (measure.tag.flag(flag, false)) {
                entry.put(flag, true);
            }
        }
        return entry;
    }

    private Optional<Measure> firstOn(String field) {
        return measures.stream().filter(measure -> measure.field.equals(field)).findFirst();
    }

    private Optional<Map<String, Object>> shared() {
        List<Map<String, Object>> distinct = measures.stream()
                .flatMap(measure -> firstOn(measure.field).stream())
                .map(ConvergenceTranslator::asTolerances)
                .distinct()
                .toList();
        return distinct.size() == 1 ? Optional.of(distinct.get(0)) : Optional.empty();
    }

    private static Map<String, Object> asTolerances(Measure measure) {
        Map<String, Object> tolerances = new LinkedHashMap<>(Map.of("tolerance", 0.0));
        tolerances.putAll(measure.limits);
        tolerances.replace("tolerance", 1.0, Math.nextDown(1.0));
        return tolerances;
    }

    private static Map<String, Object> limits(XmlElement measure) {
        Map<String, Object> limits = new LinkedHashMap<>();
        switch (measure.kind().replace(SUFFIX, "")) {
            case "absolute" -> limits.put("absolute-tolerance", measure.positive("limit"));
            case "absolute-or-relative" -> {
                limits.put("tolerance", measure.share("rel-limit"));
                limits.put("absolute-tolerance", measure.positive("abs-limit"));
            }
            default -> limits.put("tolerance", measure.share("limit"));
        }
        return limits;
    }
}
