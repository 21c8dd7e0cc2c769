package dev.waveloom.report.internal;

import dev.waveloom.report.internal.Plot.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A series of any length, thinned to about what a plot can resolve. It keeps the ends, and the least and the greatest
 * point of each stretch, so that no spike is lost. When the stretches get too many, neighbours merge.
 */
final class DownsampledSeries {
    static final int MAX_STRETCHES = 1000;

    private record Sample(long index, Point point) {}

    private record Stretch(Sample least, Sample greatest) {
        Stretch merge(Stretch later) {
            return new Stretch(
                    later.least.point().y() < least.point().y() ? later.least : least,
                    later.greatest.point().y() > greatest.point().y() ? later.greatest : greatest);
        }
    }

    private final List<Stretch> stretches = new ArrayList<>();
    private long width = 1;
    private long count;
    private @Nullable Sample first;
    private @Nullable Sample last;

    /** Adds a point, unless its value is missing. */
    void add(double x, double y) {
        if (Double.isNaN(y)) {
            return;
        }
        if (count == width * MAX_STRETCHES) {
            for (int i = 0; i < MAX_STRETCHES / 2; i++) {
                stretches.set(i, stretches.get(2 * i).merge(stretches.get(2 * i + 1)));
            }
            stretches.subList(MAX_STRETCHES / 2, MAX_STRETCHES).clear();
            width *= 2;
        }
        Sample sample = new Sample(count, new Point(x, y));
        Stretch single = new Stretch(sample, sample);
        int end = stretches.size() - 1;
        if (count++ % width == 0) {
            stretches.add(single);
        } else {
            stretches.set(end, stretches.get(end).merge(single));
        }
        first = first == null ? sample : first;
        last = sample;
    }

    List<Point> points() {
        if (first == null || last == null) {
            return List.of();
        }
        List<Sample> kept = new ArrayList<>(List.of(first, last));
        stretches.forEach(stretch -> kept.addAll(List.of(stretch.least(), stretch.greatest())));
        return kept.stream()
                .distinct()
                .sorted(Comparator.comparingLong(Sample::index))
                .map(Sample::point)
                .toList();
    }

    /** What a reader should know of the thinning, if there was any. */
    String note() {
        return width == 1 ? "" : "Of every " + width + " values, the minimum and the maximum are drawn.";
    }
}
