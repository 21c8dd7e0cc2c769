package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.MeshChange;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.parallel.internal.Segments;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The problem x = H(x) of one window. x holds the samples of the iterated fields, on the time grid that their writers
 * last used, and H is one call of every solver.
 *
 * <p>This is the one owner of x, H(x) and r = H(x) − x. Readers are lent a view of x, and writers the place of H(x).
 */
public final class FixedPointProblem implements Iteration, AlwaysRestartable {
    /** Hears what happens within one evaluation of H. */
    interface Observer {
        /** A solver has finished, and later ones have yet to read its output. */
        void between(Participant solver);

        /** x has moved to another time grid. */
        void regridded(Regrid regrid);

        /** A solver has changed a mesh in the window's first pass. */
        void remeshed();
    }

    /** Where the last x that the solvers took is. It is set aside only once one is rejected, which spares a copy. */
    private enum LastGood {
        NOWHERE,
        IN_X,
        IN_SPARE,
        SET_ASIDE
    }

    private final CouplingScheme scheme;
    private final List<CoupledField> fields;
    private final List<CoupledField> iterated;
    private final Residual residual = new Residual();

    /** The sample times of the last accepted window, or at first those that the writers announce. */
    private List<double[]> grids = new ArrayList<>();

    private TimeWindow window = TimeWindow.NONE;
    private Layout layout = Layout.of(0, 1);

    private double[] x = {};
    private double[] output = {};
    private double[] spare = {};
    private double[] aside = {};
    private LastGood lastGood = LastGood.NOWHERE;
    private double[] outputNorms = {};

    public FixedPointProblem(CouplingScheme scheme, List<CoupledField> fields) {
        this.scheme = scheme;
        this.fields = fields;
        this.iterated = fields.stream().filter(CoupledField::isIterated).toList();
        iterated.forEach(field -> grids.add(Layouts.announcedGrid(field, scheme.solvers)));
    }

    /** Lays x out for a window, and holds it at the start values. */
    void beginWindow(TimeWindow next) {
        window = next;
        layout = Layouts.of(iterated, grids, window);
        x = fitted(x, layout.size());
        hold(x);
        lastGood = LastGood.NOWHERE;
    }

    /** Forms H(x) and r, and moves x onto the grid of H(x). The result says why, if a solver rejects its input. */
    Optional<String> evaluate(Observer observer) {
        output = fitted(output, layout.size());
        for (int f = 0; f < iterated.size(); f++) {
            iterated.get(f).showGuess(layout.fields().get(f), x, output, window);
        }
        Optional<String> rejection = scheme.advance(window, observer::between);
        if (rejection.isEmpty()) {
            moveTo(Layouts.fitted(layout, iterated, window), observer);
            if (lastGood == LastGood.NOWHERE && scheme.solvers.stream().anyMatch(Participant::hasRemeshed)) {
                observer.remeshed();
            }
            formResidual();
            lastGood = LastGood.IN_X;
        }
        return rejection;
    }

    /** Takes the solvers back to the window's start. */
    void rollBack() {
        scheme.solvers.forEach(Participant::reject);
    }

    /** Has the solvers keep the state that the last evaluation left them in. */
    void keepSolverStates() {
        scheme.solvers.forEach(Participant::accept);
    }

    /** Makes the end of the last evaluation the start of the next window. */
    void endWindow(boolean converged) {
        fields.forEach(field -> field.accept(converged));
        grids = Layouts.grids(layout);
    }

    TimeWindow window() {
        return window;
    }

    /** The fields that a solver writes for later solvers alone. */
    List<CoupledField> intermediateFields(Participant solver) {
        return fields.stream()
                .filter(field -> !field.isIterated() && solver.writes(field))
                .toList();
    }

    /** A buffer of x's length, to be filled and perhaps {@link #adoptSpare adopted}. */
    double[] spare() {
        spare = fitted(spare, layout.size());
        return spare;
    }

    /** Makes the spare buffer the new x. */
    void adoptSpare() {
        double[] free = x;
        x = spare;
        spare = free;
        lastGood = lastGood == LastGood.IN_X ? LastGood.IN_SPARE : lastGood;
    }

    /** After a rejection: the last x that the solvers took, or else each field held at its start value. */
    double[] lastGood() {
        if (lastGood != LastGood.SET_ASIDE) {
            double[] free = aside;
            aside = spare();
            spare = free;
            if (lastGood == LastGood.NOWHERE) {
                hold(aside);
            }
            lastGood = LastGood.SET_ASIDE;
        }
        return aside;
    }

    /** Resamples x onto a layout of this window, unless it lies on that one. */
    void moveTo(Layout target, Observer observer) {
        if (target != layout) {
            Regrid regrid = resampling(layout, target);
            follow(regrid);
            observer.regridded(regrid);
        }
    }

    /** The map between two layouts of this window. */
    Regrid resampling(Layout from, Layout to) {
        return new Resampling(from, to, iterated, window);
    }

    /** After a pass: moves its fields, and x with them, to the meshes that have changed. It gives the map, if any has moved. */
    Optional<Regrid> followMeshes() {
        List<MeshChange> changes = new ArrayList<>();
        scheme.solvers.stream()
                .flatMap(Participant::writers)
                .filter(writer -> fields.contains(writer.field()))
                .forEach(writer -> writer.followMeshes(window).ifPresent(changes::add));
        Optional<Regrid> map = changes.isEmpty() ? Optional.empty() : remapping(changes);
        map.ifPresent(this::follow);
        return map;
    }

    /** The map from the layout to the fields' new meshes, if each that has moved has a mapping. */
    Optional<Regrid> remapping(List<MeshChange> changes) {
        return Remapping.of(layout, Layouts.of(iterated, Layouts.grids(layout), window), iterated, changes);
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public double[] input() {
        return x;
    }

    @Override
    public double[] output() {
        return output;
    }

    @Override
    public double[] residual() {
        return residual.values();
    }

    @Override
    public double residualNorm(Layout.Block block) {
        return residual.norm(block);
    }

    @Override
    public double outputNorm(Layout.Block block) {
        return outputNorms[block.index()];
    }

    @Override
    public void save(StateWriter state) {
        for (int f = 0; f < grids.size(); f++) {
            state.putDoubles("grid-" + f, grids.get(f));
        }
    }

    @Override
    public void load(StateReader state) {
        for (int f = 0; f < grids.size(); f++) {
            grids.set(f, state.getDoubles("grid-" + f));
        }
    }

    private void follow(Regrid regrid) {
        layout = regrid.to();
        double[] resampled = new double[layout.size()];
        regrid.values(x, resampled);
        x = resampled;
        output = new double[layout.size()]; // The written samples may still lie in the old one.
    }

    private void formResidual() {
        outputNorms = fitted(outputNorms, layout.blocks().size());
        for (int f = 0; f < iterated.size(); f++) {
            List<Layout.Block> blocks = layout.fields().get(f).blocks();
            for (int k = 0; k < blocks.size(); k++) {
                Layout.Block block = blocks.get(k);
                iterated.get(f).written().read(k, output, block.offset());
                outputNorms[block.index()] = iterated.get(f).norm(k);
            }
        }
        residual.update(layout, x, output);
    }

    /** As {@link Layout#hold}, on several cores. */
    private void hold(double[] vector) {
        for (Layout.Field field : layout.fields()) {
            for (Layout.Block block : field.blocks()) {
                Segments.copy(field.startValue(), 0, vector, block.offset(), block.size());
            }
        }
    }

    static double[] fitted(double[] buffer, int length) {
        return buffer.length == length ? buffer : new double[length];
    }
}
