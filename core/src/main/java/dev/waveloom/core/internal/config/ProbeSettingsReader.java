package dev.waveloom.core.internal.config;

import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Checks the {@code [probes.NAME]} tables. */
record ProbeSettingsReader(TableReader tables, Problems problems, ResolvedCase resolved) {
    /**
     * The valid probes.
     *
     * @param names those of all fields, also of the ones that were left out for their problems
     */
    List<CaseSettings.Probe> read(Map<String, Section> sections, Set<String> names, List<CaseSettings.Field> fields) {
        List<CaseSettings.Probe> probes = new ArrayList<>();
        sections.forEach((name, section) -> {
            int before = problems.count();
            CheckedTable table = resolved.put(List.of("probes", name), tables.read(section, CaseKeys.PROBE, List.of()));
            Optional<String> field = table.find(CaseKeys.PROBED_FIELD).map(ShortForms::fieldName);
            field.filter(given -> !names.contains(given))
                    .ifPresent(given -> problems.add(section.problem(
                            "field", "no field is called '" + given + "'; " + Spelling.remedy(given, names))));
            fields.stream()
                    .filter(known -> field.equals(Optional.of(known.name())))
                    .forEach(known -> checkSolver(table, known));
            if (section.has("integrate") && (section.has("at") || table.get(CaseKeys.INTERPOLATE))) {
                problems.add(section.problem(
                        "integrate", "an integral is over the whole mesh; remove this key, or at and interpolate"));
            }
            if (problems.count() == before) {
                probes.add(new CaseSettings.Probe(
                        name,
                        section,
                        field.orElseThrow(),
                        table.find(CaseKeys.PROBED_SOLVER),
                        table.find(CaseKeys.AT),
                        table.get(CaseKeys.INTERPOLATE),
                        table.find(CaseKeys.INTEGRATE)));
            }
        });
        return probes;
    }

    private void checkSolver(CheckedTable table, CaseSettings.Field field) {
        List<String> ends = Stream.concat(Stream.of(field.from()), field.to().stream())
                .map(CaseSettings.End::solver)
                .toList();
        table.find(CaseKeys.PROBED_SOLVER)
                .filter(solver -> !ends.contains(solver))
                .ifPresent(solver -> problems.add(table.section()
                        .problem(
                                "solver",
                                "'" + solver + "' neither writes nor reads field '" + field.name() + "'; "
                                        + Spelling.remedy(solver, ends))));
    }
}
