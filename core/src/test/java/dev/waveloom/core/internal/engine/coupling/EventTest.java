package dev.waveloom.core.internal.engine.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.run.WindowReport;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventTest {
    private static FakeCase loop(DoubleBinaryOperator first, DoubleBinaryOperator second) {
        FakeCase fake = new FakeCase(first, second);
        fake.first.feedThrough = true;
        fake.second.feedThrough = true;
        return fake;
    }

    @Property(tries = 50, seed = "1")
    void startValuesSolveALoopOfAnyGainInAnyUnit(
            @ForAll @DoubleRange(min = -50, max = -0.1) double gain,
            @ForAll @DoubleRange(min = -9, max = 9) double exponent) {
        double unit = Math.pow(10, exponent);
        FakeCase fake = loop((t, x) -> unit * (x + x * x * x / 100), (t, y) -> 1 + gain * (y / unit - 1.01));
        fake.implicit = false;
        fake.run();

        assertThat(fake.first.read.get(0)).isCloseTo(1, within(1e-10));
    }

    @Test
    void aLoopWithoutASolutionFailsAtTheStart() {
        assertThatThrownBy(() -> loop((t, x) -> x, (t, y) -> y + 1).run())
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining("no values at t = 0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWindowEndsAtAnEventAndTheNextStartsAfterTheJump(boolean known) {
        FakeCase fake = loop((t, x) -> x / 2, (t, y) -> y);
        fake.first.jump = 0.7;
        fake.first.knowsJump = known;
        fake.first.steps = pass -> 2;
        fake.run();

        assertThat(fake.windows.stream().mapToDouble(WindowReport::end).toArray())
                .containsExactly(new double[] {0.5, 0.7, 1}, within(1e-7));
        // It reads between the start value and the other solver's only sample.
        assertThat(fake.first.read.get(fake.first.read.size() - 2)).isCloseTo(2, within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.49999, 0.50001})
    void anEventBesideABoundaryLeavesNoSliver(double time) {
        FakeCase fake = loop((t, x) -> 0, (t, y) -> y);
        fake.first.jump = time;
        fake.first.knowsJump = true;

        assertThat(fake.run().windows).extracting(WindowReport::end).containsExactly(time, 1.0);
    }
}
