package dev.waveloom.writers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.testkit.ResultWriterContract;
import dev.waveloom.testkit.ResultWriterDriver;
import dev.waveloom.testkit.TestContext;
import dev.waveloom.testkit.TestField;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CsvWriterTest extends ResultWriterContract {
    @Override
    protected ResultWriterProvider provider() {
        return new CsvWriterProvider();
    }

    @Test
    void writesTheStartAndTheEndOfEverySecondWindow() {
        ResultWriter writer = provider().create(TestContext.of(provider(), Map.of("every", 2)));
        TestField force = TestField.vector("force", Mesh.of("line", 2, 0, 5, 1, 6), (index, time) -> 10 * time + index)
                .withSamples(0.5, 1);

        try (ResultWriterDriver driver = new ResultWriterDriver(writer, force).start(1)) {
            IntStream.of(2, 3, 4).forEach(driver::advanceTo);

            assertThat(driver.text("fields/force.csv")).isEqualTo("""
                    time,vertex,x,y,value-x,value-y
                    1.0,0,0.0,5.0,10.0,11.0
                    1.0,1,1.0,6.0,12.0,13.0
                    3.0,0,0.0,5.0,30.0,31.0
                    3.0,1,1.0,6.0,32.0,33.0
                    """);
        }
    }
}
