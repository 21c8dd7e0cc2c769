package dev.waveloom.core.internal.config;

import dev.waveloom.core.internal.engine.data.FieldReader;
import dev.waveloom.core.internal.engine.schedule.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which solver is called when: the schemes, and the cycle that the coupling loop itself calls. Every other solver runs
 * once a window, before or after it.
 *
 * @param schemes at least one; a case that lists none has one of all its solvers
 * @param main the index of the scheme that the cycle belongs to; −1 if there is no cycle
 */
public record SchemePlan(List<Scheme> schemes, int main, List<String> cycle) {
    /**
     * One scheme.
     *
     * @param solvers in the order of their calls
     * @param multiple its window, in units of {@code time.window}
     */
    public record Scheme(CaseKeys.Scheme kind, List<String> solvers, int multiple) {
        boolean carries(CaseSettings.Field field) {
            return solvers.contains(field.from().solver())
                    && field.to().stream().allMatch(end -> solvers.contains(end.solver()));
        }

        private boolean readsFirst(CaseSettings.Field field, CaseSettings.End reader) {
            return kind.isParallel()
                    || solvers.indexOf(reader.solver())
                            <= solvers.indexOf(field.from().solver());
        }
    }

    /**
     * The plan for some schemes.
     *
     * @param iterateAll whether every solver of an implicit scheme is in the cycle, even one on no feedback loop
     */
    static SchemePlan of(List<Scheme> schemes, List<CaseSettings.Field> fields, boolean iterateAll) {
        int main = IntStream.range(0, schemes.size())
                .filter(s -> schemes.size() == 1 || schemes.get(s).kind.isImplicit())
                .findFirst()
                .orElse(-1);
        if (main < 0) {
            return new SchemePlan(schemes, main, List.of());
        }
        Scheme scheme = schemes.get(main);
        SchemePlan whole = new SchemePlan(schemes, main, scheme.solvers);
        if (iterateAll || !scheme.kind.isImplicit() || fields.stream().noneMatch(whole::isIterated)) {
            return whole;
        }
        List<CaseSettings.Field> own =
                fields.stream().filter(field -> whole.indexOf(field) == main).toList();
        List<String> cycle = new ArrayList<>(scheme.solvers);
        for (int round = 0; round < scheme.solvers.size(); round++) {
            List<String> present = List.copyOf(cycle);
            cycle.removeIf(solver -> !feeds(own, List.of(solver), present) || !feeds(own, present, List.of(solver)));
        }
        return new SchemePlan(schemes, main, List.copyOf(cycle));
    }

    /** The index of a field's scheme: the first that has its writer and its readers; −1 if none has. */
    public int indexOf(CaseSettings.Field field) {
        return IntStream.range(0, schemes.size())
                .filter(s -> schemes.get(s).carries(field))
                .findFirst()
                .orElse(-1);
    }

    /** Whether a field is written anew in each iteration, and belongs to the cycle's scheme. */
    public boolean isInLoop(CaseSettings.Field field) {
        return main >= 0
                && indexOf(field) == main
                && cycle.contains(field.from().solver());
    }

    /** What one reader sees of a field. */
    public FieldReader.Source source(CaseSettings.Field field, CaseSettings.End reader) {
        int index = indexOf(field);
        if (index < 0 || !schemes.get(index).readsFirst(field, reader)) {
            return FieldReader.Source.OUTPUT;
        }
        if (index != main) {
            return FieldReader.Source.START_VALUE;
        }
        return isInLoop(field) && cycle.contains(reader.solver())
                ? FieldReader.Source.GUESS
                : FieldReader.Source.OUTPUT;
    }

    /** Whether a field is part of x. This follows from the order, so a user cannot pick the wrong ones. */
    public boolean isIterated(CaseSettings.Field field) {
        return field.to().stream().anyMatch(reader -> source(field, reader) == FieldReader.Source.GUESS);
    }

    /** Whether an explicit scheme hands a field on one window late, in each of the run's windows. */
    public boolean feedsBackUntested(CaseSettings.Field field) {
        Scheme scheme = schemes.get(indexOf(field));
        return !scheme.kind.isImplicit()
                && scheme.multiple == 1
                && field.to().stream().anyMatch(reader -> scheme.readsFirst(field, reader));
    }

    /** Whether some scheme's window is longer than the run's own. */
    public boolean isMultirate() {
        return schemes.stream().anyMatch(scheme -> scheme.multiple > 1);
    }

    /** The schemes as the engine takes them. Within the cycle, the coupling loop keeps the order. */
    public List<Timetable.Scheme> timetable(List<CaseSettings.Field> fields) {
        List<Timetable.Scheme> result = new ArrayList<>();
        for (Scheme scheme : schemes) {
            List<Timetable.Wait> waits = new ArrayList<>();
            for (CaseSettings.Field field : fields) {
                field.to().stream()
                        .filter(reader ->
                                indexOf(field) == result.size() && source(field, reader) == FieldReader.Source.OUTPUT)
                        .filter(reader -> !(isInLoop(field) && cycle.contains(reader.solver())))
                        .forEach(reader ->
                                waits.add(new Timetable.Wait(field.from().solver(), reader.solver())));
            }
            result.add(new Timetable.Scheme(scheme.solvers, scheme.multiple, waits));
        }
        return result;
    }

    private static boolean feeds(List<CaseSettings.Field> fields, List<String> writers, List<String> readers) {
        return fields.stream()
                .anyMatch(field -> writers.contains(field.from().solver())
                        && field.to().stream().anyMatch(end -> readers.contains(end.solver())));
    }
}
