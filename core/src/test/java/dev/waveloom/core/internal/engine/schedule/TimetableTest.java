package dev.waveloom.core.internal.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimetableTest {
    private static Timetable.Scheme serial(String first, String second, int multiple) {
        return new Timetable.Scheme(List.of(first, second), multiple, List.of(new Timetable.Wait(first, second)));
    }

    /** Each call as the solver, its first window and the one after its last; a star for the cycle. */
    private static String calls(int windows, List<String> cycle, Timetable.Scheme... schemes) {
        Timetable timetable = new Timetable(List.of(schemes), cycle);
        List<String> calls = new ArrayList<>();
        for (int window = 0; window < windows; window++) {
            int now = window;
            Timetable.Actions actions = new Timetable.Actions() {
                @Override
                public void run(String solver, int from, int to) {
                    calls.add(solver + (now + from) + (now + to));
                }
            };
            assertThat(timetable.before(windows - window, actions)).isTrue();
            calls.add("*");
            assertThat(timetable.after(actions)).isTrue();
        }
        return String.join(" ", calls);
    }

    private static final Timetable.Scheme CYCLE = new Timetable.Scheme(List.of("B", "C"), 1, List.of());

    @Test
    void aSolverWithALongerWindowRunsAheadOfItsReaderAndItsLastWindowIsCut() {
        assertThat(calls(3, CYCLE.solvers(), serial("A", "B", 2), CYCLE)).isEqualTo("A02 * * A23 *");
    }

    @Test
    void aSolverWithALongerWindowRunsBehindItsWriter() {
        assertThat(calls(4, CYCLE.solvers(), serial("B", "A", 2), CYCLE)).isEqualTo("* * A02 * * A24");
    }

    @Test
    void solversWithShortWindowsRunAheadWhereTheCycleWaitsForThem() {
        assertThat(calls(2, CYCLE.solvers(), serial("Y", "Z", 1), serial("Z", "B", 2), CYCLE))
                .isEqualTo("Y01 Z01 Y12 Z12 * *");
    }

    @Test
    void solversWithShortWindowsCatchUpWhereTheyWaitForTheCycle() {
        assertThat(calls(2, CYCLE.solvers(), serial("B", "Y", 2), serial("Y", "Z", 1), CYCLE))
                .isEqualTo("* * Y01 Z01 Y12 Z12");
    }

    @Test
    void aSolverStopsAtEachEndOfItsSchemesWindows() {
        assertThat(calls(6, List.of(), serial("A", "B", 2), serial("B", "C", 3))
                        .replace("* ", "")
                        .replace(" *", "")
                        .split(" "))
                .containsExactlyInAnyOrder("A02", "A24", "A46", "B02", "B23", "B34", "B46", "C03", "C36");
    }

    @Test
    void aRingOfSerialSchemesIsADeadlock() {
        assertThat(Timetable.deadlocked(
                        List.of(serial("A", "B", 1), serial("B", "C", 1), serial("C", "A", 1)), List.of()))
                .containsExactly("A", "B", "C");
        assertThat(Timetable.deadlocked(
                        List.of(serial("A", "B", 1), serial("B", "C", 1), serial("A", "C", 1)), List.of()))
                .isEmpty();
    }
}
