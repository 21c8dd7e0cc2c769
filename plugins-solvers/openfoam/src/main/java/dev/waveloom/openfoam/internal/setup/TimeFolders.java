package dev.waveloom.openfoam.internal.setup;

import dev.waveloom.launching.internal.FileTrees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** OpenFOAM's time directories, whose names are numbers. */
public final class TimeFolders {
    private static final Pattern NUMBER = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** The digits of the names in a run's copy. */
    public static final int PRECISION = 12;

    private TimeFolders() {}

    public static Optional<Double> parse(String name) {
        return NUMBER.matcher(name).matches() ? Optional.of(Double.parseDouble(name)) : Optional.empty();
    }

    public static Optional<Double> timeOf(Path folder) {
        return parse(String.valueOf(folder.getFileName()));
    }

    /** Whether a time is later than another by more than the rounding of a name. */
    public static boolean isLater(double time, double other) {
        return time - other > Math.abs(other) * Math.pow(10, 1 - PRECISION);
    }

    /** Those in a folder, earliest first. */
    public static List<Path> in(Path folder) throws IOException {
        return FileTrees.entries(folder).stream()
                .filter(entry -> timeOf(entry).isPresent())
                .sorted(Comparator.comparing(entry -> timeOf(entry).orElseThrow()))
                .toList();
    }

    /** Those in a folder that are later than a time, earliest first. */
    public static List<Path> after(Path folder, double time) throws IOException {
        return in(folder).stream()
                .filter(entry -> isLater(timeOf(entry).orElseThrow(), time))
                .toList();
    }
}
