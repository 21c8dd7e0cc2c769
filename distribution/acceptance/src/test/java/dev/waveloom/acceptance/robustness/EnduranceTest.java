package dev.waveloom.acceptance.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Waveloom;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Nothing grows with the number of windows or of runs. {@code -Dwaveloom.windows=100000 -Dwaveloom.runs=1000} gives the
 * full test. The JVM touches its whole heap at the start, so any growth of the resident memory, less its code, is native.
 */
@EnabledOnOs(OS.LINUX)
class EnduranceTest {
    /** What the compiler and the class loader add while the code warms up, in kilobytes. */
    private static final long HEAP_SLACK = 300;

    private static final long NATIVE_SLACK = 12_000;

    private record Held(long heapKilobytes, long residentKilobytes, long threads, long files) {
        static Held parse(String line) {
            long[] figures = Stream.of(line.split(" "))
                    .skip(1)
                    .mapToLong(Long::parseLong)
                    .toArray();
            return new Held(figures[0], figures[1], figures[2], figures[3]);
        }
    }

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"{type='auto'}", "{type='iqn-ils',backend='nd4j',reuse=4}"})
    void aLongRunHoldsNoMoreThanAShortOne(String acceleration) {
        assertHoldsSteady(acceleration, Integer.getInteger("waveloom.windows", 1000));
    }

    @Test
    void runsInOneJvmLeaveNothingBehind() {
        assertHoldsSteady("runs", Integer.getInteger("waveloom.runs", 100));
    }

    private void assertHoldsSteady(String task, int count) {
        List<Held> held = Waveloom.in(folder)
                .program(Path.of(System.getProperty("java.home"), "bin", "java"))
                .run(
                        "-Xms96m",
                        "-Xmx96m",
                        "-XX:+AlwaysPreTouch",
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepDeadRatio=0",
                        // The optimising compiler would still be claiming memory of its own in a short test.
                        "-XX:TieredStopAtLevel=" + (count > 10_000 ? 4 : 1),
                        "-XX:-UseDynamicNumberOfCompilerThreads",
                        "-Dwaveloom.home=" + Waveloom.HOME,
                        "-Dwaveloom.checkout=" + Waveloom.CHECKOUT,
                        "-cp",
                        System.getProperty("java.class.path"),
                        LongRunProgram.class.getName(),
                        task,
                        count,
                        folder)
                .expect(0)
                .out()
                .lines()
                .filter(line -> line.startsWith("held "))
                .map(Held::parse)
                .toList();
        System.out.println(task + ", after " + count / 10 + " and " + count + ": " + held);

        Held early = held.get(0);
        Held late = held.get(1);
        assertThat(late.heapKilobytes).isLessThan(early.heapKilobytes + HEAP_SLACK);
        assertThat(late.residentKilobytes).isLessThan(early.residentKilobytes + NATIVE_SLACK);
        assertThat(late.threads).isLessThanOrEqualTo(early.threads + 2); // A sweep's threads may still be exiting.
        assertThat(late.files).isLessThanOrEqualTo(early.files);
    }
}
