package dev.waveloom.flap.internal.fluid;

import dev.waveloom.flap.internal.FlapGeometry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The channel [-length/2, length/2] x [0, height] with the flap in the middle of its floor, and its mesh. Cells grow
 * away from the flap in zones; with the paper's sizes and a refinement of 1 they are the paper's 38 x 24.
 */
record ChannelGeometry(double length, double height, FlapGeometry flap, double refinement) {
    /** A stretch of one axis, cut into equal cells. */
    private record Zone(double length, int cells) {}

    /** A point of the grid, counted from the left and from the bottom. */
    record GridPoint(int column, int row) {}

    int columns() {
        return cells(zonesAlong());
    }

    int rows() {
        return cells(zonesUp());
    }

    double flapCellHeight() {
        return flap.height() / flapSide().cells;
    }

    QuadMesh mesh() {
        int left = cells(zonesBeside());
        int right = columns() - left;
        int top = flapSide().cells;
        return new QuadMesh(
                lines(-length / 2, zonesAlong()), lines(0, zonesUp()), (i, j) -> i >= left && i < right && j < top);
    }

    WetSurface wetSurface() {
        double[] xs = lines(-length / 2, zonesAlong());
        double[] ys = lines(0, zonesUp());
        return new WetSurface(outline(1).stream()
                .flatMapToDouble(at -> DoubleStream.of(xs[at.column], ys[at.row]))
                .toArray());
    }

    /** The points on the flap, from its left foot over the top to its right foot: vertices for degree 1, nodes for 2. */
    List<GridPoint> outline(int degree) {
        int left = degree * cells(zonesBeside());
        int right = degree * columns() - left;
        int top = degree * flapSide().cells;
        List<GridPoint> outline = new ArrayList<>();
        for (int row = 0; row < top; row++) {
            outline.add(new GridPoint(left, row));
        }
        for (int column = left; column < right; column++) {
            outline.add(new GridPoint(column, top));
        }
        for (int row = top; row >= 0; row--) {
            outline.add(new GridPoint(right, row));
        }
        return outline;
    }

    private List<Zone> zonesAlong() {
        List<Zone> zones = new ArrayList<>(zonesBeside());
        Collections.reverse(zones);
        zones.add(zone(flap.width(), Math.max(2, flap.width() / (0.05 * flap.height()))));
        zones.addAll(zonesBeside());
        return zones;
    }

    /** From a side of the flap outwards. The fine zones scale with the flap, as far as there is room. */
    private List<Zone> zonesBeside() {
        double room = (length - flap.width()) / 2;
        double unit = Math.min(flap.height(), room / 2.95);
        return List.of(zone(0.25 * unit, 5), zone(0.7 * unit, 7), farZone(room - 0.95 * unit));
    }

    private List<Zone> zonesUp() {
        double room = height - flap.height();
        double unit = Math.min(flap.height(), room / 3);
        return List.of(flapSide(), zone(0.5 * unit, 5), zone(0.5 * unit, 3), farZone(room - unit));
    }

    private Zone flapSide() {
        return zone(flap.height(), 10);
    }

    private Zone farZone(double extent) {
        return zone(extent, Math.max(2, 12 * extent / height));
    }

    /** A zone with about {@code cells} cells at a refinement of 1. */
    private Zone zone(double extent, double cells) {
        // The cap keeps sums from overflowing; a mesh anywhere near it is refused.
        return new Zone(extent, (int) Math.min(1e8, Math.max(1, Math.floor(refinement * Math.rint(cells) + 0.5))));
    }

    private static int cells(List<Zone> zones) {
        return zones.stream().mapToInt(Zone::cells).sum();
    }

    private static double[] lines(double from, List<Zone> zones) {
        DoubleStream.Builder lines = DoubleStream.builder();
        double start = from;
        for (Zone zone : zones) {
            for (int k = 0; k < zone.cells; k++) {
                lines.add(start + zone.length * k / zone.cells);
            }
            start += zone.length;
        }
        return lines.add(start).build().toArray();
    }
}
