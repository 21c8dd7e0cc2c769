package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.FieldDefinition;
import dev.waveloom.core.internal.engine.data.FieldWaveform;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.core.internal.engine.data.SampleBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A field as the convergence criterion sees it. For one that is not part of x, it keeps the previous output. */
final class MonitoredField implements FieldIterate {
    private final CoupledField field;
    private final boolean windowEndOnly;

    private Mesh mesh;
    private SampleBuffer previous;
    private @Nullable FieldWaveform previousWaveform;
    private boolean sameTimes;
    private TimeWindow window = TimeWindow.NONE;

    /** NaN where nobody has asked yet. */
    private double[] changeNorms = {};

    private double[] x = {};
    private List<Layout.Block> blocks = List.of();

    MonitoredField(CoupledField field, boolean windowEndOnly) {
        this.field = field;
        this.windowEndOnly = windowEndOnly;
        this.mesh = field.mesh();
        this.previous = new SampleBuffer(field.port().size());
    }

    void beginWindow(TimeWindow next) {
        window = next;
        mesh = field.mesh();
        previous = previous.size() == field.port().size()
                ? previous
                : new SampleBuffer(field.port().size());
        previous.clear();
    }

    /** Whether it has gone to another mesh since the window began. */
    boolean hasMoved() {
        return mesh != field.mesh();
    }

    /** Turns to the iteration that has just ended. */
    void update(Iteration iteration) {
        changeNorms = new double[field.count()];
        Arrays.fill(changeNorms, Double.NaN);
        previousWaveform = null;
        sameTimes = previous.hasTimesOf(field.written(), window.slack());
        for (Layout.Field part : iteration.layout().fields()) {
            if (part.name().equals(name())) {
                x = iteration.input();
                blocks = part.blocks();
                Arrays.setAll(changeNorms, k -> iteration.residualNorm(blocks.get(k)));
            }
        }
    }

    /** Keeps this iteration's output, to compare the next with. */
    void keepOutput() {
        if (!isIterated()) {
            previous = field.swapWritten(previous);
        }
    }

    /** The measurement of a field on which the criterion was silent. */
    Measurement largestChange() {
        int worst = firstMeasuredSample();
        for (int k = worst + 1; k < count(); k++) {
            worst = changeNorm(k) >= changeNorm(worst) ? k : worst;
        }
        return Measurement.of(this, worst, Double.POSITIVE_INFINITY);
    }

    @Override
    public double changeNorm(int sample) {
        if (Double.isNaN(changeNorms[sample])) {
            changeNorms[sample] = Norms.distance(field.written().values(sample), old(sample));
        }
        return changeNorms[sample];
    }

    @Override
    public DoubleBuffer guess(int sample) {
        if (isIterated()) {
            Layout.Block block = blocks.get(sample);
            return DoubleBuffer.wrap(x, block.offset(), block.size()).slice().asReadOnlyBuffer();
        }
        return hasGuess() ? field.guess().readOnly(Objects.checkIndex(sample, count())) : values(sample);
    }

    @Override
    public boolean hasGuess() {
        return isIterated() || field.isReplaced();
    }

    @Override
    public DoubleBuffer startValue() {
        return DoubleBuffer.wrap(field.startValue()).asReadOnlyBuffer();
    }

    @Override
    public int firstMeasuredSample() {
        return windowEndOnly ? count() - 1 : 0;
    }

    @Override
    public double tolerance() {
        return field.definition()
                .tolerance()
                .map(FieldDefinition.Tolerance::relative)
                .orElse(0.0);
    }

    @Override
    public double absoluteTolerance() {
        return field.definition()
                .tolerance()
                .map(FieldDefinition.Tolerance::absolute)
                .orElse(0.0);
    }

    @Override
    public String name() {
        return field.name();
    }

    @Override
    public Mesh mesh() {
        return field.mesh();
    }

    @Override
    public boolean isVector() {
        return field.isVector();
    }

    @Override
    public int count() {
        return field.count();
    }

    @Override
    public double time(int sample) {
        return field.time(sample);
    }

    @Override
    public DoubleBuffer values(int sample) {
        return field.values(sample);
    }

    @Override
    public boolean isIterated() {
        return field.isIterated();
    }

    @Override
    public boolean isMeasured() {
        return field.isMeasured();
    }

    @Override
    public double norm(int sample) {
        return field.norm(Objects.checkIndex(sample, count()));
    }

    @Override
    public double peak() {
        return field.peak();
    }

    /** What a sample of a field that is not part of x is compared with. */
    private double[] old(int sample) {
        if (field.isReplaced()) {
            return field.guess().values(sample);
        }
        if (previous.count() == 0) {
            return field.startValue();
        }
        if (sameTimes) {
            return previous.values(sample);
        }
        if (previousWaveform == null) {
            previousWaveform = field.waveformThrough(previous, window);
        }
        double[] values = new double[field.port().size()];
        previousWaveform.read(time(sample), values);
        return values;
    }
}
