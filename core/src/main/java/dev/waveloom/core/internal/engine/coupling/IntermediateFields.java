package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.IntermediateOutput;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.participant.Participant;
import java.util.List;

/** What one solver writes for later solvers, as one vector that a block method may replace. */
final class IntermediateFields implements IntermediateOutput {
    private final String solver;
    private final List<CoupledField> fields;
    private final FixedPointProblem problem;

    private TimeWindow window = TimeWindow.NONE;
    private Layout layout = Layout.of(0, 1);
    private double[] output = {};
    private double[] replacement = {};

    IntermediateFields(Participant solver, FixedPointProblem problem) {
        this.solver = solver.name();
        this.fields = problem.intermediateFields(solver);
        this.problem = problem;
    }

    /** Offers the solver's last output to the accelerator, and shows the readers what it gives instead. */
    void offerTo(Guarded<Accelerator> accelerator) {
        if (fields.isEmpty()) {
            return;
        }
        gather();
        replacement = FilledVectors.marked(FixedPointProblem.fitted(replacement, layout.size()));
        if (accelerator.call(plugin -> plugin.between(this, replacement))) {
            FilledVectors.check(accelerator, replacement, "the replacement for the output of solver '" + solver + "'");
            for (int f = 0; f < fields.size(); f++) {
                fields.get(f).replaceOutput(layout.fields().get(f), replacement);
            }
        }
    }

    @Override
    public String solver() {
        return solver;
    }

    @Override
    public Layout inputLayout() {
        return problem.layout();
    }

    @Override
    public double[] input() {
        return problem.input();
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public double[] output() {
        return output;
    }

    private void gather() {
        if (!window.equals(problem.window())) {
            window = problem.window();
            // Equal steps keep the fractions that they had, and not new ones that differ by round-off.
            List<double[]> grids = layout.fields().isEmpty()
                    ? fields.stream()
                            .map(field -> Layouts.writtenGrid(field, window))
                            .toList()
                    : Layouts.grids(layout);
            layout = Layouts.of(fields, grids, window);
        }
        layout = Layouts.fitted(layout, fields, window);
        output = FixedPointProblem.fitted(output, layout.size());
        for (int f = 0; f < fields.size(); f++) {
            List<Layout.Block> blocks = layout.fields().get(f).blocks();
            for (int k = 0; k < blocks.size(); k++) {
                fields.get(f).written().read(k, output, blocks.get(k).offset());
            }
        }
    }
}
