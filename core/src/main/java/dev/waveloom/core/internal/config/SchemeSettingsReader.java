package dev.waveloom.core.internal.config;

import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.core.internal.engine.schedule.Timetable;
import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks the {@code [schemes.NAME]} tables, and that the solvers of a case can take turns under them. */
record SchemeSettingsReader(TableReader tables, Problems problems, ResolvedCase resolved, Section root) {
    private static final int MAX_MULTIPLE = 100_000;

    /** The valid schemes. They replace the keys {@code scheme} and {@code order} of {@code [coupling]}. */
    List<SchemePlan.Scheme> read(Map<String, Section> sections, List<String> solvers, double window) {
        List<SchemePlan.Scheme> schemes = new ArrayList<>();
        sections.forEach((name, section) -> {
            int before = problems.count();
            CheckedTable table =
                    resolved.put(List.of("schemes", name), tables.read(section, CaseKeys.SCHEMES, List.of()));
            List<String> members = table.find(CaseKeys.SCHEME_SOLVERS).orElse(List.of());
            members.stream()
                    .filter(member -> !solvers.contains(member))
                    .forEach(member -> problems.add(section.problem(
                            "solvers", "no solver is called '" + member + "'; " + Spelling.remedy(member, solvers))));
            if (table.valid() && (members.size() < 2 || Set.copyOf(members).size() < members.size())) {
                problems.add(section.problem("solvers", "list at least two solvers, each once"));
            }
            CaseKeys.Scheme kind = table.get(CaseKeys.SCHEME);
            int multiple = multiple(table, window);
            if (kind.isImplicit()
                    && schemes.stream().anyMatch(other -> other.kind().isImplicit())) {
                problems.add(section.problem(
                        "scheme",
                        "only one scheme can be implicit; list the solvers of both in one, or make this one explicit"));
            } else if (kind.isImplicit() && multiple > 1) {
                problems.add(section.problem(
                        "window", "the implicit scheme has the smallest window, time.window; remove this key"));
            }
            if (problems.count() == before) {
                schemes.add(new SchemePlan.Scheme(kind, members, multiple));
            }
        });
        if (!sections.isEmpty() && schemes.size() == sections.size()) {
            checkWhole(schemes, solvers);
        }
        return schemes;
    }

    /** Checks the solver that {@code time.window-from} names. */
    void checkLeader(String leader, List<SchemePlan.Scheme> schemes, List<CaseSettings.Solver> solvers) {
        List<String> order = schemes.get(0).solvers();
        Optional<String> fault = Optional.empty();
        if (schemes.size() > 1 || schemes.get(0).kind().isParallel()) {
            fault = Optional.of("one solver can choose the windows only under a single, serial scheme");
        } else if (!order.contains(leader)) {
            fault = Optional.of("no solver is called '" + leader + "'; " + Spelling.remedy(leader, order));
        } else if (!order.get(0).equals(leader)) {
            fault = Optional.of("'" + leader + "' must be called first; put it first in coupling.order");
        } else if (solvers.get(0)
                .choice()
                .installed()
                .filter(installed -> !installed.ask(SolverProvider::choosesWindows))
                .isPresent()) {
            fault = Optional.of("a solver of the type '"
                    + solvers.get(0).choice().type() + "' cannot choose its windows; give time.window instead");
        }
        fault.ifPresent(message -> problems.add(root.child("time").problem("window-from", message)));
    }

    /** Notes an iteration that nothing measures, fields that no scheme carries, and solvers that would wait for each other. */
    void check(SchemePlan plan, List<CaseSettings.Field> fields) {
        List<CaseSettings.Field> inLoop = fields.stream()
                .filter(field -> plan.isInLoop(field) && !field.to().isEmpty())
                .toList();
        if (!inLoop.isEmpty()
                && plan.schemes().get(plan.main()).kind().isImplicit()
                && inLoop.stream().allMatch(field -> field.tolerance().isEmpty())) {
            problems.add(inLoop.get(0)
                    .section()
                    .problem("measured", "no field is measured, so any window would pass; measure one at least"));
        }
        for (CaseSettings.Field field : fields) {
            if (plan.indexOf(field) < 0) {
                problems.add(field.section()
                        .problem(
                                "to",
                                "no scheme has both the writer and all readers of this field; add them to one, or"
                                        + " give each reader a field of its own, with the same output"));
            }
        }
        List<String> stuck = Timetable.deadlocked(plan.timetable(fields), plan.cycle());
        if (!stuck.isEmpty()) {
            problems.add(root.problem(
                    "schemes",
                    "the solvers " + Words.quoted(stuck) + " would wait for each other's data; change the order in a"
                            + " serial scheme, or make one of them parallel"));
        }
    }

    private void checkWhole(List<SchemePlan.Scheme> schemes, List<String> solvers) {
        solvers.stream()
                .filter(solver ->
                        schemes.stream().noneMatch(scheme -> scheme.solvers().contains(solver)))
                .forEach(solver -> problems.add(
                        root.child("solvers").problem(solver, "it is in no scheme; add it to the solvers of one")));
        if (schemes.size() == 1 && schemes.get(0).multiple() > 1) {
            problems.add(root.child("time").problem("window", "must be the window of the only scheme"));
        }
        for (String key : List.of("scheme", "order")) {
            if (root.child("coupling").has(key)) {
                problems.add(
                        root.child("coupling").problem(key, "the tables under [schemes] say this; remove this key"));
            }
        }
    }

    private int multiple(CheckedTable table, double window) {
        double ratio =
                table.find(CaseKeys.SCHEME_WINDOW).map(own -> own / window).orElse(1.0);
        if (Math.abs(ratio - Math.rint(ratio)) > 1e-9 * ratio || ratio > MAX_MULTIPLE) {
            problems.add(table.section()
                    .problem(
                            "window",
                            "must be time.window, " + Words.exact(window) + ", times a whole number up to "
                                    + MAX_MULTIPLE));
        }
        return ratio >= 1 ? (int) Math.rint(ratio) : 1;
    }
}
