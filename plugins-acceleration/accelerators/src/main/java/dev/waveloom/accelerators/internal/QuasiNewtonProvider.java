package dev.waveloom.accelerators.internal;

import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.BACKEND;
import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.FILTER;
import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.FILTER_LIMIT;
import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.INITIAL_RELAXATION;
import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.MAX_COLUMNS;
import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.MAX_WINDOW_COLUMNS;
import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.RELAX_FIRST;
import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.RESIDUAL;
import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.REUSE;
import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.SCALING;
import static dev.waveloom.accelerators.internal.QuasiNewtonOptions.WARM_START;

import dev.waveloom.api.Option;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.quasinewton.IqnIls;
import dev.waveloom.quasinewton.internal.Backend;
import java.util.List;

/** The names under which the one quasi-Newton engine is offered. */
public abstract class QuasiNewtonProvider implements AcceleratorProvider {
    private static final List<Option<?>> PRESET_OPTIONS =
            List.of(INITIAL_RELAXATION, FILTER, FILTER_LIMIT, SCALING, REUSE, MAX_COLUMNS, WARM_START, BACKEND);

    /** Single-value coupling, as before waveforms. */
    public static final class QnSc extends QuasiNewtonProvider {
        public QnSc() {
            super("qn-sc", "The paper's QN-SC: quasi-Newton on single values at the window's end", PRESET_OPTIONS);
        }

        @Override
        IqnIls.Builder engine(AcceleratorContext context) {
            if (!context.waveformFields().isEmpty()) {
                throw new SetupException("qn-sc accelerates only the value at the window's end, but '"
                        + String.join("' and '", context.waveformFields())
                        + "' is exchanged as a waveform; use qn-wi, or set interpolation.type = \"single-value\"");
            }
            return QuasiNewtonOptions.preset(context.options());
        }
    }

    /** Minimises the residual of every sample. */
    public static final class QnWi extends QuasiNewtonProvider {
        public QnWi() {
            super("qn-wi", "The paper's QN-WI: quasi-Newton on all samples of a waveform", PRESET_OPTIONS);
        }

        @Override
        IqnIls.Builder engine(AcceleratorContext context) {
            return QuasiNewtonOptions.preset(context.options());
        }
    }

    /** Minimises the residual of the last sample, and updates all. */
    public static final class RqnWi extends QuasiNewtonProvider {
        public RqnWi() {
            super("rqn-wi", "The paper's rQN-WI: as qn-wi, but fitted to the last sample alone", PRESET_OPTIONS);
        }

        @Override
        IqnIls.Builder engine(AcceleratorContext context) {
            return QuasiNewtonOptions.preset(context.options()).lastSampleOnly(true);
        }
    }

    /** The engine in full. */
    public static final class Ils extends QuasiNewtonProvider {
        public Ils() {
            super(
                    "iqn-ils",
                    "Interface quasi-Newton by filtered least squares, with every option",
                    List.of(
                            INITIAL_RELAXATION,
                            FILTER,
                            FILTER_LIMIT,
                            ScalingOptions.SCALING,
                            ScalingOptions.FACTORS,
                            ScalingOptions.FREEZE_AFTER,
                            ScalingOptions.UPDATE_ON_THRESHOLD,
                            ScalingOptions.FIELDS,
                            REUSE,
                            MAX_COLUMNS,
                            WARM_START,
                            RELAX_FIRST,
                            RESIDUAL,
                            BACKEND.withDefault(Backend.ND4J)));
        }

        @Override
        IqnIls.Builder engine(AcceleratorContext context) {
            return QuasiNewtonOptions.full(context.options())
                    .reuse(context.options().get(REUSE))
                    .warmStart(context.options().get(WARM_START));
        }
    }

    /** The multi-vector update, whose Jacobian forgets what lies more than {@code max-columns} pairs back. */
    public static final class Imvj extends QuasiNewtonProvider {
        private static final Option<Integer> OVERLAP = Option.integer(
                        "reuse", "Number of past windows whose columns join each window's update of the Jacobian")
                .atLeast(0)
                .withDefault(0);

        public Imvj() {
            super(
                    "iqn-imvj",
                    "Interface quasi-Newton with a multi-vector Jacobian, carried from window to window",
                    List.of(
                            INITIAL_RELAXATION,
                            FILTER,
                            FILTER_LIMIT,
                            ScalingOptions.SCALING,
                            ScalingOptions.FACTORS,
                            ScalingOptions.FREEZE_AFTER,
                            ScalingOptions.UPDATE_ON_THRESHOLD,
                            ScalingOptions.FIELDS,
                            MAX_COLUMNS,
                            MAX_WINDOW_COLUMNS,
                            OVERLAP,
                            RELAX_FIRST,
                            RESIDUAL,
                            BACKEND));
        }

        @Override
        IqnIls.Builder engine(AcceleratorContext context) {
            return QuasiNewtonOptions.full(context.options())
                    .multiVector(true)
                    .overlap(context.options().get(OVERLAP))
                    .reuse(Integer.MAX_VALUE)
                    .maxWindowColumns(context.options().find(MAX_WINDOW_COLUMNS).orElse(Integer.MAX_VALUE));
        }
    }

    private final String name;
    private final String summary;
    private final List<Option<?>> options;

    private QuasiNewtonProvider(String name, String summary, List<Option<?>> options) {
        this.name = name;
        this.summary = summary;
        this.options = options;
    }

    abstract IqnIls.Builder engine(AcceleratorContext context);

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public List<Option<?>> options() {
        return options;
    }

    @Override
    public Accelerator create(AcceleratorContext context) {
        return engine(context).build(context);
    }
}
