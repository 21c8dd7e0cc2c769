package org.example.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.testkit.ResultWriterContract;
import dev.waveloom.testkit.ResultWriterDriver;
import dev.waveloom.testkit.TestField;
import org.junit.jupiter.api.Test;

class StatisticsWriterTest extends ResultWriterContract {
    @Override
    protected ResultWriterProvider provider() {
        return new StatisticsWriterProvider();
    }

    @Test
    void writesEverySampleAndTheLengthsOfVectors() {
        Mesh mesh = Mesh.of("line", 2, 0, 0, 1, 0.5);
        double[] forces = {3, -4, 0, 1};
        TestField force = TestField.vector("force", mesh, (index, time) -> forces[index] * (2 - time))
                .withSamples(0.5, 1);
        TestField heat = TestField.scalar("heat", mesh, (index, time) -> index + time - 4);

        try (ResultWriterDriver driver = new ResultWriterDriver(provider().create(context()), force, heat).start(0)) {
            driver.advanceTo(2);

            assertEquals("""
                    {"field": "force", "time": 0.0, "min": 2.0, "mean": 6.0, "max": 10.0, "max-at": [0.0, 0.0], "peak": 10.0}
                    {"field": "heat", "time": 0.0, "min": -4.0, "mean": -3.5, "max": -3.0, "max-at": [1.0, 0.5], "peak": -3.0}
                    {"field": "force", "time": 1.0, "min": 1.0, "mean": 3.0, "max": 5.0, "max-at": [0.0, 0.0], "peak": 10.0}
                    {"field": "force", "time": 2.0, "min": 0.0, "mean": 0.0, "max": 0.0, "max-at": [0.0, 0.0], "peak": 10.0}
                    {"field": "heat", "time": 2.0, "min": -2.0, "mean": -1.5, "max": -1.0, "max-at": [1.0, 0.5], "peak": -1.0}
                    """, driver.text("statistics.jsonl"));
        }
    }
}
