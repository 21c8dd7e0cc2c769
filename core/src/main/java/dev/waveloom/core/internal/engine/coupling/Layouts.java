package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.participant.Participant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays fields out in one vector, on a grid of sample times for each. A grid holds fractions of the window. */
final class Layouts {
    private Layouts() {}

    static Layout of(List<CoupledField> fields, List<double[]> grids, TimeWindow window) {
        Layout layout = Layout.of(window.start(), window.size());
        for (int f = 0; f < fields.size(); f++) {
            CoupledField field = fields.get(f);
            layout = layout.withField(field.name(), field.mesh(), field.startValue(), grids.get(f));
        }
        return layout;
    }

    /** The grid of a writer's even steps; of the window's end alone, if they are unknown or not all kept. */
    static double[] announcedGrid(CoupledField field, List<Participant> solvers) {
        int steps = solvers.stream()
                .filter(solver -> field.keepsEverySample() && solver.writes(field))
                .findAny()
                .map(writer -> writer.steps().orElse(1))
                .orElse(1);
        double[] grid = new double[steps];
        Arrays.setAll(grid, k -> (k + 1.0) / steps);
        return grid;
    }

    static double[] writtenGrid(CoupledField field, TimeWindow window) {
        double[] grid = new double[field.count()];
        Arrays.setAll(grid, k -> window.fraction(field.time(k)));
        return grid;
    }

    static List<double[]> grids(Layout layout) {
        List<double[]> grids = new ArrayList<>();
        for (Layout.Field part : layout.fields()) {
            double[] grid = new double[part.blocks().size()];
            Arrays.setAll(grid, k -> part.blocks().get(k).fraction());
            grids.add(grid);
        }
        return grids;
    }

    /** The layout of what the writers gave: the given one itself, unless their sample times differ from it. */
    static Layout fitted(Layout layout, List<CoupledField> fields, TimeWindow window) {
        List<double[]> grids = grids(layout);
        boolean same = true;
        for (int f = 0; f < fields.size(); f++) {
            if (!isOn(grids.get(f), fields.get(f), window)) {
                grids.set(f, writtenGrid(fields.get(f), window));
                same = false;
            }
        }
        return same ? layout : of(fields, grids, window);
    }

    private static boolean isOn(double[] grid, CoupledField field, TimeWindow window) {
        boolean same = field.count() == grid.length;
        for (int k = 0; same && k < grid.length; k++) {
            same = Math.abs(field.time(k) - window.time(grid[k])) <= window.slack();
        }
        return same;
    }
}
