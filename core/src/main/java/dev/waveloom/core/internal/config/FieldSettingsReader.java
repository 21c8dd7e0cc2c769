package dev.waveloom.core.internal.config;

import dev.waveloom.api.interpolation.InterpolatorProvider;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.core.internal.engine.data.Bounds;
import dev.waveloom.core.internal.plugin.PluginKind;
import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks the {@code [fields.NAME]} tables, each of which falls back on the case's tolerance and interpolation. */
record FieldSettingsReader(
        TableReader tables,
        Problems problems,
        ResolvedCase resolved,
        List<String> solvers,
        CheckedTable coupling,
        double tolerance,
        PluginSettings<InterpolatorProvider> interpolation) {

    private static final String INTERPOLATION = "interpolation";
    private static final String MAPPING = "mapping";

    /** The fields whose ends are known. */
    List<CaseSettings.Field> read(Map<String, Section> sections) {
        List<CaseSettings.Field> fields = new ArrayList<>();
        sections.forEach(
                (name, section) -> read(name, withListOfReaders(section)).ifPresent(fields::add));
        if (fields.size() == sections.size()
                && !fields.isEmpty()
                && coupling.get(CaseKeys.SCHEME).isImplicit()
                && fields.stream().allMatch(field -> field.tolerance().isEmpty())) {
            problems.add(fields.get(0)
                    .section()
                    .problem("measured", "no field is measured, so any window would pass; measure one at least"));
        }
        return fields;
    }

    private Optional<CaseSettings.Field> read(String name, Section section) {
        CheckedTable table = resolved.put(
                List.of("fields", name), tables.read(section, CaseKeys.FIELD, List.of(INTERPOLATION, MAPPING)));
        PluginSettings<InterpolatorProvider> ownInterpolation = interpolation;
        if (section.has(INTERPOLATION)) {
            ownInterpolation = resolved.put(
                    List.of("fields", name, INTERPOLATION),
                    tables.choose(
                            PluginKind.INTERPOLATOR,
                            section.child(INTERPOLATION),
                            Optional.of(CaseKeys.DEFAULT_TYPE),
                            List.of()));
        }
        Optional<PluginSettings<MappingProvider>> mapping = Optional.empty();
        if (section.has(MAPPING)) {
            mapping = Optional.of(resolved.put(
                    List.of("fields", name, MAPPING),
                    tables.choose(PluginKind.MAPPING, section.child(MAPPING), Optional.empty(), CaseKeys.MAPPING)));
        }
        if (!hasValidEnds(table) || !table.valid()) {
            return Optional.empty();
        }
        String input = table.find(CaseKeys.INPUT).orElse(name);
        return Optional.of(new CaseSettings.Field(
                name,
                section,
                new CaseSettings.End(
                        table.get(CaseKeys.FROM),
                        table.find(CaseKeys.OUTPUT).orElse(name),
                        table.find(CaseKeys.FROM_MESH)),
                table.get(CaseKeys.TO).stream()
                        .map(reader -> new CaseSettings.End(reader, input, table.find(CaseKeys.TO_MESH)))
                        .toList(),
                table.find(CaseKeys.VECTOR),
                table.get(CaseKeys.INITIALIZE),
                tolerance(table),
                bounds(table),
                ownInterpolation,
                mapping,
                new CheckedTable(section, mapping.map(PluginSettings::values).orElse(Map.of()), true)
                        .get(CaseKeys.CONSTRAINT)));
    }

    private Bounds bounds(CheckedTable table) {
        Bounds bounds = new Bounds(
                table.find(CaseKeys.MIN).orElse(Bounds.NONE.min()),
                table.find(CaseKeys.MAX).orElse(Bounds.NONE.max()));
        if (bounds.max() <= bounds.min()) {
            problems.add(table.section().problem("max", "must be above min, " + Words.exact(bounds.min())));
        }
        return bounds;
    }

    private static Section withListOfReaders(Section section) {
        return section.node()
                .get("to")
                .filter(to -> !to.isList() && !to.isTable())
                .map(to ->
                        new Section(section.key(), section.node().with("to", new TomlNode(List.of(to), to.origin()))))
                .orElse(section);
    }

    private boolean hasValidEnds(CheckedTable table) {
        int before = problems.count();
        Section section = table.section();
        Optional<String> writer = table.find(CaseKeys.FROM);
        writer.ifPresent(name -> checkSolver(section, "from", name, "nobody writes this field: "));
        table.find(CaseKeys.TO).ifPresent(readers -> {
            readers.forEach(name -> checkSolver(section, "to", name, ""));
            if (readers.isEmpty() || Set.copyOf(readers).size() < readers.size()) {
                problems.add(section.problem("to", "name each solver that reads the field, once"));
            }
            if (writer.filter(readers::contains).isPresent()) {
                problems.add(section.problem("to", "'" + writer.get() + "' writes this field; name another solver"));
            }
        });
        return problems.count() == before;
    }

    private void checkSolver(Section section, String key, String name, String consequence) {
        if (!solvers.contains(name)) {
            problems.add(section.problem(
                    key, consequence + "no solver is called '" + name + "'; " + Spelling.remedy(name, solvers)));
        }
    }

    private Optional<CaseSettings.Tolerance> tolerance(CheckedTable field) {
        if (!field.get(CaseKeys.MEASURED)) {
            return Optional.empty();
        }
        return Optional.of(new CaseSettings.Tolerance(
                field.find(CaseKeys.OWN_TOLERANCE).orElse(tolerance),
                field.find(CaseKeys.OWN_ABSOLUTE_TOLERANCE).orElse(coupling.get(CaseKeys.ABSOLUTE_TOLERANCE))));
    }
}
