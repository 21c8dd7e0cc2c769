package dev.waveloom.report.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.waveloom.input.internal.text.Words;
import java.util.List;

/** What {@code plots.js} needs to draw one plot. */
final class Plot {
    enum Scale {
        LINEAR,
        /** Whole numbers; upright, it starts at zero. */
        COUNT,
        LOG,
        /** The names of bars. */
        NAMES
    }

    record Axis(String label, Scale scale) {
        boolean shows(double value) {
            return Double.isFinite(value) && (scale != Scale.LOG || value > 0);
        }
    }

    record Point(double x, double y) {}

    private enum Mark {
        LINE,
        DOTS,
        SHADE,
        FAILURE,
        LEVEL,
        SLOPE,
        BAR
    }

    private final String title;
    private final Axis x;
    private final Axis y;
    private final JsonArray series = new JsonArray();
    private String note = "";
    private int hidden;

    Plot(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Horizontal bars, to be added by {@link #bar}. */
    static Plot ofBars(String title, String quantity, String names) {
        return new Plot(title, new Axis(quantity, Scale.LINEAR), new Axis(names, Scale.NAMES));
    }

    /** Points joined in their order. A line that has no point to show still takes up its colour. */
    void line(String name, List<Point> points) {
        hidden += points.size() - add(Mark.LINE, name, points);
    }

    void dots(String name, List<Point> points) {
        hidden += points.size() - add(Mark.DOTS, name, points);
    }

    /** Filled dots, darker for each further series. */
    void shade(String name, List<Point> points) {
        add(Mark.SHADE, name, points);
    }

    /** Crosses on points that are not to be trusted. */
    void failures(String name, List<Point> points) {
        add(Mark.FAILURE, name, points);
    }

    /** A dashed horizontal line. */
    void level(String name, double height) {
        add(Mark.LEVEL, name, List.of(new Point(1, height)));
    }

    /** A grey guide, with its name beside it. */
    void slope(String name, Point from, Point to) {
        add(Mark.SLOPE, name, List.of(from, to));
    }

    void bar(String name, double length) {
        add(Mark.BAR, name, List.of(new Point(length, 0)));
    }

    void note(String sentence) {
        note = (note + " " + sentence).strip();
    }

    boolean isEmpty() {
        return series.isEmpty();
    }

    String title() {
        return title;
    }

    String note() {
        return hidden == 0
                ? note
                : (note + " Not drawn, being zero or not finite: " + Words.count(hidden, "value") + ".").strip();
    }

    String toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("title", HtmlEscaping.printable(title));
        json.add("x", json(x));
        json.add("y", json(y));
        json.add("series", series);
        return json.toString();
    }

    /** Adds the points that the axes can show, and counts them. */
    private int add(Mark mark, String name, List<Point> points) {
        JsonArray pairs = new JsonArray();
        for (Point point : points) {
            if (x.shows(point.x()) && y.shows(point.y())) {
                JsonArray pair = new JsonArray();
                pair.add(point.x());
                pair.add(point.y());
                pairs.add(pair);
            }
        }
        JsonObject json = new JsonObject();
        json.addProperty("mark", Words.kebab(mark));
        json.addProperty("name", HtmlEscaping.printable(name));
        json.add("points", pairs);
        series.add(json);
        return pairs.size();
    }

    private static JsonObject json(Axis axis) {
        JsonObject json = new JsonObject();
        json.addProperty("label", HtmlEscaping.printable(axis.label()));
        json.addProperty("scale", Words.kebab(axis.scale()));
        return json;
    }
}
