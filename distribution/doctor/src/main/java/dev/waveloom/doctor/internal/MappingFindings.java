package dev.waveloom.doctor.internal;

import dev.waveloom.doctor.result.Finding;
import dev.waveloom.doctor.result.Finding.Level;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Shows how each mapping did on the known fields that a run tries it on at set-up. */
public final class MappingFindings {
    private static final List<String> FIGURES = List.of("error", "amplification", "undershoot");

    private MappingFindings() {}

    public static List<Finding> of(Result run) {
        List<Finding> findings = new ArrayList<>();
        if (run.summary().get("fields") instanceof Map<?, ?> fields) {
            fields.forEach((name, field) -> {
                if (field instanceof Map<?, ?> plugins
                        && plugins.get("mapping") instanceof Map<?, ?> mapping
                        && mapping.containsKey("check")) {
                    findings.add(finding(String.valueOf(name), mapping));
                }
            });
        }
        return findings;
    }

    private static Finding finding(String field, Map<?, ?> mapping) {
        List<String> figures = new ArrayList<>();
        for (String figure : FIGURES) {
            if (mapping.get(figure) instanceof Double value && mapping.get(figure + "-at") instanceof List<?> at) {
                double[] position = at.stream()
                        .mapToDouble(x -> x instanceof Double number ? number : Double.NaN)
                        .toArray();
                figures.add(figure + " " + Words.brief(value) + (value == 0 ? "" : " at " + Words.position(position)));
            }
        }
        String verdict = switch (String.valueOf(mapping.get("check"))) {
            case "warned" -> "; see the warning about it";
            case "incomplete" -> "; its plugin failed on the test fields";
            default -> "";
        };
        return new Finding(
                verdict.isEmpty() ? Level.OK : Level.NOTE,
                "field '" + field + "': mapping on smooth test fields: "
                        + (figures.isEmpty() ? "no figures" : String.join(", ", figures)) + verdict);
    }
}
