package dev.waveloom.precice.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The windows and ends of all schemes, as {@code [time]} and each scheme's own window. */
final class TimeTranslator {
    private static final int MAX_DIVISOR = 100;
    private static final int MAX_MULTIPLE = 100_000;

    private final SchemeTranslator schemes;
    private final ImportWarnings notes;
    private final Map<XmlElement, Double> windows = new LinkedHashMap<>();
    private final List<XmlElement> chosen = new ArrayList<>();

    TimeTranslator(SchemeTranslator schemes, ImportWarnings notes) {
        this.schemes = schemes;
        this.notes = notes;
        for (XmlElement scheme : schemes.tags()) {
            XmlElement size = scheme.one("time-window-size");
            if (size.find("method").isEmpty()
                    || size.choice("method", List.of("fixed", "first-participant"))
                            .equals("fixed")) {
                windows.put(scheme, size.positive("value"));
            } else if (scheme.kind().startsWith("serial")) {
                size.ignore("value");
                chosen.add(scheme);
            } else {
                throw size.error(size.quote("method") + " needs a serial scheme; give a value in its place");
            }
        }
    }

    /** The window of a scheme, if it is a multiple of the run's. */
    Optional<Double> ownWindow(XmlElement scheme) {
        double smallest = smallest().orElse(Double.NaN);
        double window = windows.getOrDefault(scheme, smallest);
        if (!(window > smallest)) {
            return Optional.empty();
        }
        if (SchemeTranslator.isImplicit(scheme) || !isMultiple(window, smallest)) {
            notes.add(
                    scheme.one("time-window-size"),
                    "becomes " + smallest
                            + ", the smallest of all; only an explicit scheme can have a larger one, which"
                            + " must be a whole multiple");
            return Optional.empty();
        }
        return Optional.of(window);
    }

    void write(CaseFileBuilder text) {
        text.from(schemes.leading()).table("time");
        List<Double> ends = schemes.tags().stream()
                .flatMap(scheme -> end(scheme).stream())
                .distinct()
                .sorted()
                .toList();
        Optional<Integer> most = chosen.stream()
                .flatMap(scheme -> scheme.count("max-time-windows", 1).stream())
                .min(Integer::compare);
        if (!ends.isEmpty()) {
            text.set("end", ends.get(0));
        } else if (most.isEmpty()) {
            notes.add(
                    schemes.leading(),
                    "a case needs an end, and none follows from max-time or max-time-windows; fill in time.end");
            text.comment("end = FILL IN");
        }
        if (ends.size() > 1) {
            notes.add(schemes.leading(), "a case has one max-time; the earliest of " + ends + " is used");
        }
        most.ifPresent(count -> text.set("max-windows", count));
        smallest().ifPresent(window -> text.set("window", window));
        if (windows.isEmpty() && chosen.size() > 1) {
            text.comment("window = FILL IN");
        }
        for (XmlElement scheme : chosen) {
            if (schemes.tags().size() == 1) {
                text.from(scheme.one("time-window-size"))
                        .set("window-from", schemes.membersOf(scheme).get(0));
            } else {
                notes.add(
                        scheme.one("time-window-size"),
                        "first-participant is left out, since there are several schemes; this one takes time.window"
                                + (windows.isEmpty() ? ", which you must fill in" : ""));
            }
        }
    }

    /** The run's window. Explicit schemes share their greatest common divisor, unless that is absurdly small. */
    private Optional<Double> smallest() {
        Optional<Double> least = windows.values().stream().min(Double::compare);
        if (least.isEmpty() || schemes.implicit().isPresent()) {
            return least;
        }
        return IntStream.rangeClosed(1, MAX_DIVISOR)
                .mapToObj(parts -> least.get() / parts)
                .filter(part -> windows.values().stream().allMatch(window -> isMultiple(window, part)))
                .findFirst()
                .or(() -> least);
    }

    private static boolean isMultiple(double window, double part) {
        double ratio = window / part;
        return Math.abs(ratio - Math.rint(ratio)) <= 1e-9 * ratio && ratio <= MAX_MULTIPLE;
    }

    private Optional<Double> end(XmlElement scheme) {
        Optional<Double> time = scheme.optional("max-time").map(tag -> tag.positive("value"));
        // In decimal, so that 3 windows of 0.1 end at 0.3.
        Optional<Double> counted = scheme.count("max-time-windows", 1)
                .flatMap(count -> Optional.ofNullable(windows.get(scheme))
                        .map(size -> BigDecimal.valueOf(count)
                                .multiply(BigDecimal.valueOf(size))
                                .doubleValue()))
                .filter(Double::isFinite);
        return Stream.concat(time.stream(), counted.stream()).min(Double::compare);
    }
}
