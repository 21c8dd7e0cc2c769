package dev.waveloom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.report.internal.Plot.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DownsampledSeriesTest {
    @Property(tries = 40, seed = "1")
    void keepsTheEndsAndEveryLoneSpikeOfAnySeries(
            @ForAll @IntRange(min = 1, max = 200_000) int length, @ForAll long seed) {
        Random random = new Random(seed);
        double[] values = random.doubles(length).toArray();
        for (int i = random.nextInt(length); i < length; i += 1 + length / 100) {
            values[i] = random.nextBoolean() ? 5 : -5;
        }
        List<Point> points = thinned(values);

        assertThat(points).hasSizeLessThanOrEqualTo(2 * DownsampledSeries.MAX_STRETCHES + 2);
        assertThat(points).allMatch(point -> point.y() == values[(int) point.x()]);
        assertThat(points).extracting(Point::x).isSorted().startsWith(0.0).endsWith(length - 1.0);
        assertThat(points.stream().filter(point -> Math.abs(point.y()) == 5).count())
                .isEqualTo(Arrays.stream(values).filter(y -> Math.abs(y) == 5).count());
    }

    @Property(tries = 40, seed = "1")
    void keepsAShortSeriesWhole(@ForAll @IntRange(max = DownsampledSeries.MAX_STRETCHES) int length) {
        assertThat(thinned(new double[length])).hasSize(length);
    }

    private static List<Point> thinned(double[] values) {
        DownsampledSeries envelope = new DownsampledSeries();
        for (int i = 0; i < values.length; i++) {
            envelope.add(i, values[i]);
        }
        return envelope.points();
    }
}
