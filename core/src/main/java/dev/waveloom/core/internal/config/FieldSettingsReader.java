package dev.waveloom.core.internal.config;

import dev.waveloom.api.Option;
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
import java.util.stream.Stream;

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
    private static final String WRITE_MAPPING = "write-mapping";

    /** The fields whose ends are known. */
    List<CaseSettings.Field> read(Map<String, Section> sections) {
        List<CaseSettings.Field> fields = new ArrayList<>();
        sections.forEach(
                (name, section) -> read(name, withListOfReaders(section)).ifPresent(fields::add));

        return fields;
    }

    private Optional<CaseSettings.Field> read(String name, Section section) {
        CheckedTable table = resolved.put(
                List.of("fields", name),
                tables.read(section, CaseKeys.FIELD, List.of(INTERPOLATION, MAPPING, WRITE_MAPPING)));
        PluginSettings<InterpolatorProvider> ownInterpolation = section.has(INTERPOLATION)
                ? resolved.put(
                        List.of("fields", name, INTERPOLATION),
                        tables.choose(
                                PluginKind.INTERPOLATOR,
                                section.child(INTERPOLATION),
                                Optional.of(CaseKeys.DEFAULT_TYPE),
                                List.of()))
                : interpolation;
        FieldLeg write = leg(name, table, WRITE_MAPPING, CaseKeys.WRITE_ACTION);
        FieldLeg read = leg(name, table, MAPPING, CaseKeys.READ_ACTION);
        if (!hasValidEnds(table) || !table.valid()) {
            return Optional.empty();
        }
        String input = table.find(CaseKeys.INPUT).orElse(name);
        CaseSettings.End from = new CaseSettings.End(
                table.get(CaseKeys.FROM), table.find(CaseKeys.OUTPUT).orElse(name), table.find(CaseKeys.FROM_MESH));
        List<CaseSettings.End> to = table.get(CaseKeys.TO).stream()
                .map(reader -> new CaseSettings.End(reader, input, table.find(CaseKeys.TO_MESH)))
                .toList();
        checkCombinations(table, write, read);
        return exchange(table, from, to)
                .map(exchange -> new CaseSettings.Field(
                        name,
                        section,
                        from,
                        to,
                        table.find(CaseKeys.VECTOR),
                        table.get(CaseKeys.INITIALIZE),
                        tolerance(table),
                        bounds(table),
                        ownInterpolation,
                        write,
                        exchange,
                        read,
                        table.get(CaseKeys.SCALE),
                        table.get(CaseKeys.OFFSET),
                        table.find(CaseKeys.COMBINE).isPresent(),
                        table.get(CaseKeys.INCREMENTS)));
    }

    private FieldLeg leg(String field, CheckedTable table, String key, Option<FieldLeg.Action> action) {
        Section section = table.section();
        Optional<PluginSettings<MappingProvider>> mapping = section.has(key)
                ? Optional.of(resolved.put(
                        List.of("fields", field, key),
                        tables.choose(PluginKind.MAPPING, section.child(key), Optional.empty(), CaseKeys.MAPPING)))
                : Optional.empty();
        CheckedTable options =
                new CheckedTable(section, mapping.map(PluginSettings::values).orElse(Map.of()), true);
        return new FieldLeg(mapping, options.get(CaseKeys.CONSTRAINT), table.find(action));
    }

    private Optional<CaseSettings.End> exchange(CheckedTable table, CaseSettings.End from, List<CaseSettings.End> to) {
        Section section = table.section();
        int before = problems.count();
        if (!section.has(WRITE_MAPPING)) {
            Stream.of("exchange-solver", "exchange-mesh")
                    .filter(section::has)
                    .forEach(key -> problems.add(
                            section.problem(key, "needs a write-mapping to lead there; add one, or remove this key")));
            return Optional.of(from);
        }
        String solver = table.find(CaseKeys.EXCHANGE_SOLVER)
                .orElse(to.isEmpty() ? from.solver() : to.get(0).solver());
        checkSolver(section, "exchange-solver", solver, "");
        Optional<String> mesh = table.find(CaseKeys.EXCHANGE_MESH);
        Optional<CaseSettings.End> reader = to.stream()
                .filter(end -> end.solver().equals(solver) && (mesh.isEmpty() || mesh.equals(end.mesh())))
                .findAny();
        if (reader.isEmpty() && mesh.isEmpty()) {
            problems.add(section.problem(
                    "exchange-mesh", "missing, and '" + solver + "' does not read this field; name one of its meshes"));
        }
        return Optional.of(reader.orElse(new CaseSettings.End(solver, "", mesh)))
                .filter(any -> problems.count() == before);
    }

    private void checkCombinations(CheckedTable table, FieldLeg write, FieldLeg read) {
        Section section = table.section();
        if (table.get(CaseKeys.INCREMENTS)
                && (section.has("min") || section.has("max") || table.get(CaseKeys.OFFSET) != 0)) {
            problems.add(
                    section.problem("increments", "an increment has neither bounds nor an offset; remove those keys"));
        }
        if (read.needsGradient()
                && (write.mapping().isPresent() || write.action().isPresent() || table.get(CaseKeys.INCREMENTS))) {
            problems.add(
                    section.problem(
                            MAPPING,
                            "it needs the writer's gradient, which does not pass a write-mapping, a write-action or increments"));
        }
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
            if (Set.copyOf(readers).size() < readers.size()) {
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
