package dev.waveloom.control.internal.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.window.WindowControllerProvider;
import dev.waveloom.testkit.TestContext;
import dev.waveloom.testkit.WindowControllerContract;
import dev.waveloom.testkit.WindowControllerDriver;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IterationCountControllerTest extends WindowControllerContract {
    @Override
    protected WindowControllerProvider provider() {
        return new IterationCountControllerProvider();
    }

    @ParameterizedTest
    @CsvSource({"1, 0.75", "10, 0.75", "11, 0.5", "19, 0.5", "21, 0.25"})
    void keepsTheSizeWithinAThirdOfTheTarget(int iterations, double next) {
        assertThat(driver(0.125, 0.5).accept(iterations)).isEqualTo(next);
    }

    @Test
    void plansNoWindowBelowTheMinimum() {
        assertThat(driver(0.375, 0.5).accept(50)).isEqualTo(0.375);
    }

    @Test
    void waitsThreeWindowsAfterARetryAndThenGrowsBackToTheMinimum() {
        WindowControllerDriver driver = driver(0.5, 0.5);

        assertThat(driver.retry()).isEqualTo(0.25);
        assertThat(IntStream.range(0, 5).mapToDouble(window -> driver.accept(30)))
                .containsExactly(0.25, 0.25, 0.25, 0.375, 0.5);
    }

    private WindowControllerDriver driver(double minWindow, double firstSize) {
        TestContext context = context().withWindowLimits(minWindow, 1).withIterations(15, 100);
        return new WindowControllerDriver(provider().create(context), context, firstSize);
    }
}
