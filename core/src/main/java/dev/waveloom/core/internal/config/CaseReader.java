package dev.waveloom.core.internal.config;

import dev.waveloom.api.Option;
import dev.waveloom.api.Provider;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.PredictorProvider;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.interpolation.InterpolatorProvider;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.api.window.WindowControllerProvider;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.core.internal.plugin.PluginKind;
import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks a case file's tree, and notes every problem that shows without creating a plugin. */
public final class CaseReader {
    private static final List<String> TABLES = List.of(
            "time",
            "solvers",
            "fields",
            "connections",
            "interpolation",
            "coupling",
            "acceleration",
            "predictor",
            "convergence",
            "window-controller",
            "schemes",
            "probes",
            "output",
            "slurm"); // It is read by the command that submits a run, and is no part of the resolved case.
    private static final String WRITERS = "writers";
    private static final Option<Integer> FORMAT =
            Option.integer("format", "Version of the file's format").atLeast(1).withDefault(CaseKeys.FORMAT);

    private final Section root;
    private final Problems problems;
    private final TableReader tables;
    private final ResolvedCase resolved = new ResolvedCase();

    private CaseReader(TomlNode tree, PluginCatalog catalog, Problems problems) {
        this.root = new Section("", tree);
        this.problems = problems;
        this.tables = new TableReader(catalog, problems, tree.origin());
    }

    /** Reads a case, in which some solvers may be the caller's own, whatever their tables say. */
    public static CaseSettings read(
            TomlNode tree, PluginCatalog catalog, Map<String, SolverProvider> ownSolvers, Problems problems) {
        return new CaseReader(tree, catalog, problems).read(ownSolvers);
    }

    private CaseSettings read(Map<String, SolverProvider> ownSolvers) {
        int format = format();
        CheckedTable timeTable = table("time", TimeSettingsReader.keys(root.child("time")));
        List<CaseSettings.Solver> solvers = solvers(ownSolvers);
        List<String> names = solvers.stream().map(CaseSettings.Solver::name).toList();
        CheckedTable couplingTable = table("coupling", CaseKeys.COUPLING);
        SchemeSettingsReader schemeReader = new SchemeSettingsReader(tables, problems, resolved, root);
        List<SchemePlan.Scheme> schemes = schemes(schemeReader, couplingTable, timeTable, names);
        List<String> order =
                schemes.stream().flatMap(scheme -> scheme.solvers().stream()).toList();
        solvers.sort(Comparator.comparingInt(solver -> order.indexOf(solver.name())));
        CaseSettings.Coupling coupling = new CaseSettings.Coupling(
                schemes.stream()
                        .map(SchemePlan.Scheme::kind)
                        .filter(kind -> kind.isImplicit() || schemes.size() == 1)
                        .findAny()
                        .orElse(CaseKeys.Scheme.SERIAL_EXPLICIT),
                couplingTable.get(CaseKeys.MEASURE),
                couplingTable.get(CaseKeys.MIN_ITERATIONS),
                couplingTable.get(CaseKeys.MAX_ITERATIONS),
                couplingTable.get(CaseKeys.ON_FAILURE),
                couplingTable.find(CaseKeys.RESET_ON_REMESH).orElse(false));
        if (coupling.minIterations() > coupling.maxIterations()) {
            problems.add(couplingTable
                    .section()
                    .problem("min-iterations", "must be at most max-iterations, " + coupling.maxIterations()));
        }

        PluginSettings<WindowControllerProvider> controller =
                choose(PluginKind.WINDOW_CONTROLLER, "window-controller", CaseKeys.DEFAULT_CONTROLLER);
        TimeSettingsReader timeReader = new TimeSettingsReader(timeTable, problems);
        CaseSettings.Time time = timeReader.read(coupling, controller);
        time.leader().ifPresent(leader -> schemeReader.checkLeader(leader, schemes, solvers));
        if (schemes.stream().anyMatch(scheme -> scheme.multiple() > 1)) {
            timeReader.refuseAdaptation(
                    "schemes with windows of their own need a fixed time.window", coupling, controller);
        }

        // An explicit scheme accelerates nothing, so by default it does not extrapolate either.
        boolean implicit = coupling.scheme().isImplicit();
        PluginSettings<AcceleratorProvider> accelerator = implicit || root.has("acceleration")
                ? choose(PluginKind.ACCELERATOR, "acceleration", CaseKeys.DEFAULT_TYPE)
                : new PluginSettings<>(PluginKind.ACCELERATOR, root.child("acceleration"), Optional.empty(), Map.of());
        Optional<InstalledProvider<AcceleratorProvider>> active =
                accelerator.installed().filter(any -> implicit);
        PluginSettings<PredictorProvider> predictor = choose(
                PluginKind.PREDICTOR,
                "predictor",
                active.map(installed -> installed.ask(AcceleratorProvider::defaultPredictor))
                        .orElse("constant"));
        PluginSettings<ConvergenceCriterionProvider> criterion = choose(
                PluginKind.CRITERION,
                "convergence",
                active.filter(any -> format > 1)
                        .map(installed -> installed.ask(AcceleratorProvider::defaultCriterion))
                        .orElse(CaseKeys.RESIDUAL_CRITERION));

        PluginSettings<InterpolatorProvider> interpolation =
                choose(PluginKind.INTERPOLATOR, "interpolation", CaseKeys.DEFAULT_TYPE);
        Map<String, Section> probeTables = named(root.child("probes"), false);
        Map<String, Section> fieldTables = fieldTables(names, probeTables.values());
        List<CaseSettings.Field> fields = new FieldSettingsReader(
                        tables,
                        problems,
                        resolved,
                        names,
                        couplingTable,
                        tolerance(couplingTable, criterion),
                        interpolation)
                .read(fieldTables);
        boolean iterateAll = couplingTable.find(CaseKeys.ITERATE_ALL).orElse(format == 1);
        SchemePlan plan =
                SchemePlan.of(schemes, fields, iterateAll || time.leader().isPresent());
        if (fields.size() == fieldTables.size()) {
            schemeReader.check(plan, fields);
        }
        List<CaseSettings.Probe> probes =
                new ProbeSettingsReader(tables, problems, resolved).read(probeTables, fieldTables.keySet(), fields);
        return new CaseSettings(
                time,
                coupling,
                plan,
                solvers,
                fields,
                accelerator,
                predictor,
                criterion,
                controller,
                probes,
                output(),
                resolved.tree());
    }

    private Map<String, Section> fieldTables(List<String> solvers, Collection<Section> probes) {

        Map<String, Section> fields = named(root.child("fields"), false);
        ShortForms shortForms = new ShortForms(problems, solvers, fields);
        if (tables.isTable(root.child("connections"))) {
            shortForms.connect(root.child("connections"));
        }
        shortForms.expose(probes);
        if (fields.isEmpty()
                && root.child("connections").node().entries().isEmpty()
                && root.child("fields").node().plain().equals(Map.of())) {
            problems.add(root.child("fields").problem("the case has none; add a table [fields.NAME]"));
        }
        return fields;
    }

    /** The tables under {@code [schemes]}, or else the one scheme of {@code [coupling]}, which also stands in for faulty ones. */
    private List<SchemePlan.Scheme> schemes(
            SchemeSettingsReader reader, CheckedTable coupling, CheckedTable time, List<String> solvers) {
        Map<String, Section> sections = named(root.child("schemes"), false);
        List<SchemePlan.Scheme> listed =
                reader.read(sections, solvers, time.find(CaseKeys.WINDOW).orElse(Double.NaN));
        if (sections.isEmpty() || listed.size() < sections.size()) {
            return List.of(new SchemePlan.Scheme(coupling.get(CaseKeys.SCHEME), order(coupling, solvers), 1));
        }
        resolved.remove("coupling", CaseKeys.SCHEME.name());
        return listed;
    }

    private double tolerance(CheckedTable coupling, PluginSettings<ConvergenceCriterionProvider> criterion) {
        double tolerance = coupling.find(CaseKeys.TOLERANCE)
                .or(() -> criterion
                        .installed()
                        .map(installed -> installed.ask(ConvergenceCriterionProvider::defaultTolerance)))
                .orElse(Double.NaN);
        resolved.set(List.of("coupling", CaseKeys.TOLERANCE.name()), tolerance);
        return tolerance;
    }

    private CaseSettings.Output output() {
        Section section = root.child("output");
        CheckedTable table = resolved.put(List.of("output"), tables.read(section, CaseKeys.RESULTS, List.of(WRITERS)));
        Map<String, PluginSettings<ResultWriterProvider>> writers = new LinkedHashMap<>();
        named(section.child(WRITERS), false)
                .forEach((name, own) -> writers.put(
                        name,
                        resolved.put(
                                List.of("output", WRITERS, name),
                                tables.choose(PluginKind.WRITER, own, Optional.of(name), List.of()))));
        addShorthand(table, CaseKeys.FIELDS, "csv", writers);
        addShorthand(table, CaseKeys.VTK, "vtk", writers);
        return new CaseSettings.Output(writers, table.find(CaseKeys.RESTART_EVERY));
    }

    /** Adds the writer that a flag stands for, unless a table sets it up. */
    private void addShorthand(
            CheckedTable output,
            Option<Boolean> flag,
            String type,
            Map<String, PluginSettings<ResultWriterProvider>> writers) {
        if (output.get(flag)
                && writers.values().stream().noneMatch(writer -> writer.type().equals(type))) {
            Section given = output.section().child(flag.name());
            Section empty = new Section(
                    given.key(), TomlNode.table(Map.of(), given.node().origin()));
            writers.put(given.key(), tables.choose(PluginKind.WRITER, empty, Optional.of(type), List.of()));
        }
    }

    private int format() {
        if (root.has("case") && !root.has("solvers")) {
            throw new InvalidInputException(
                    List.of(root.problem("case", "this is a study, not a case; run it with `waveloom study`")));
        }
        int format = tables.read(root, List.of(FORMAT), TABLES).get(FORMAT);
        if (format > CaseKeys.FORMAT) {
            String message = "this Waveloom reads case files up to format " + CaseKeys.FORMAT + "; use a newer one";
            throw new InvalidInputException(List.of(root.problem(FORMAT.name(), message)));
        }
        resolved.set(List.of(FORMAT.name()), format);
        return format;
    }

    private CheckedTable table(String name, List<Option<?>> options) {
        return resolved.put(List.of(name), tables.read(root.child(name), options, List.of()));
    }

    private <P extends Provider<?, ?>> PluginSettings<P> choose(PluginKind<P> kind, String name, String type) {
        return resolved.put(List.of(name), tables.choose(kind, root.child(name), Optional.of(type), List.of()));
    }

    /** The tables that the user names, such as each {@code [solvers.NAME]}. Their names become file names. */
    private Map<String, Section> named(Section parent, boolean required) {
        String group = parent.key();
        Map<String, Section> children = new LinkedHashMap<>();
        if (tables.isTable(parent) && required && parent.node().entries().isEmpty()) {
            problems.add(parent.problem("the case has none; add a table [" + group + ".NAME]"));
        }
        for (String name : parent.node().entries().keySet()) {
            if (!name.matches("[^./\\\\:*?\"<>|\\p{Cntrl}][^/\\\\:*?\"<>|\\p{Cntrl}]{0,63}")) {
                problems.add(parent.problem(
                        name,
                        "this cannot be a file's name; use up to 64 characters, none of / \\ : * ? \" < > |, and no"
                                + " leading dot"));
            }
            if (parent.child(name).node().isTable()) {
                children.put(name, parent.child(name));
            } else {
                problems.add(parent.problem(name, "expected a named table; put this key under [" + group + ".NAME]"));
            }
        }
        return children;
    }

    private List<CaseSettings.Solver> solvers(Map<String, SolverProvider> own) {
        Map<String, Section> sections = named(root.child("solvers"), own.isEmpty());
        own.keySet()
                .forEach(
                        name -> sections.putIfAbsent(name, root.child("solvers").child(name)));
        List<CaseSettings.Solver> solvers = new ArrayList<>();
        sections.forEach((name, section) -> {
            SolverProvider provider = own.get(name);
            PluginSettings<SolverProvider> choice = provider == null
                    ? tables.choose(PluginKind.SOLVER, section, Optional.empty(), List.of())
                    : new PluginSettings<>(
                            PluginKind.SOLVER,
                            section,
                            Optional.of(InstalledProvider.of(PluginKind.SOLVER, provider)),
                            Map.of());
            solvers.add(new CaseSettings.Solver(name, resolved.put(List.of("solvers", name), choice)));
        });
        return solvers;
    }

    private List<String> order(CheckedTable coupling, List<String> solvers) {
        List<String> order = coupling.find(CaseKeys.ORDER).orElse(solvers);
        resolved.set(List.of("coupling", CaseKeys.ORDER.name()), order);
        Optional<String> unknown =
                order.stream().filter(name -> !solvers.contains(name)).findFirst();
        if (unknown.isPresent() || order.size() != solvers.size() || !order.containsAll(solvers)) {
            String message = unknown.map(
                            name -> "no solver is called '" + name + "'; " + Spelling.remedy(name, solvers))
                    .orElse("list each solver once: " + Words.quoted(solvers));
            problems.add(coupling.section().problem(CaseKeys.ORDER.name(), message));
            return solvers;
        }
        return order;
    }
}
