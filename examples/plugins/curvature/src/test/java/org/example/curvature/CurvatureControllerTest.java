package org.example.curvature;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.window.WindowControllerProvider;
import dev.waveloom.testkit.TestContext;
import dev.waveloom.testkit.TestField;
import dev.waveloom.testkit.WindowControllerContract;
import dev.waveloom.testkit.WindowControllerDriver;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurvatureControllerTest extends WindowControllerContract {
    @Override
    protected WindowControllerProvider provider() {
        return new CurvatureControllerProvider();
    }

    /** A chord misses y = 10⁴ − t² by Δt²/4, so the size settles where that is 0.8 · tolerance · 10⁴. */
    @ParameterizedTest
    @CsvSource({"1e-6, 0.002", "1e-6, 1", "1e-8, 0.1"})
    void settlesAtTheSizeThatMeetsTheToleranceOnAParabola(double tolerance, double firstSize) {
        TestContext context = TestContext.of(provider(), Map.of("tolerance", tolerance));
        TestField parabola = TestField.scalar("y", Mesh.of("point", 1, 0), (index, time) -> 1e4 - time * time);
        WindowControllerDriver driver =
                new WindowControllerDriver(provider().create(context), context, firstSize, parabola);

        for (int window = 0; window < 60; window++) {
            driver.accept(3);
        }

        double expected = Math.sqrt(4 * 0.8 * tolerance * 1e4);
        assertEquals(expected, driver.size(), 1e-3 * expected);
    }

    @Test
    void growsOnALineOnlyWhileTheCouplingIsEasy() {
        TestContext context = context().withIterations(10, 100);
        TestField line = TestField.scalar("y", Mesh.of("point", 1, 0), (index, time) -> time);
        WindowControllerDriver driver = new WindowControllerDriver(provider().create(context), context, 0.125, line);

        for (int window = 0; window < 5; window++) {
            assertEquals(0.125, driver.accept(11));
        }
        assertEquals(0.25, driver.accept(10));
    }
}
