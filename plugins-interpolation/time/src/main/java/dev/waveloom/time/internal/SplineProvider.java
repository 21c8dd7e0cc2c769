package dev.waveloom.time.internal;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.interpolation.InterpolatorProvider;
import java.util.List;

/** The interpolating splines, which differ only in how the case gives their degree. */
public abstract class SplineProvider implements InterpolatorProvider {
    enum Kept {
        ALL,
        ENDS
    }

    static final Option<Integer> DEGREE = Option.integer(
                    "degree", "Degree of the spline; it needs as many steps a window")
            .atLeast(1)
            .atMost(5);
    static final Option<Integer> MAX_DEGREE = Option.integer(
                    "max-degree", "Highest degree to use, however many the steps")
            .atLeast(1)
            .atMost(5)
            .withDefault(3);
    static final Option<Kept> SAMPLES = Option.choice(
                    "samples", "Use all of the writer's samples, or only the window's two ends", Kept.class)
            .withDefault(Kept.ALL);
    static final Option<Boolean> BORROW = Option.flag(
                    "borrow", "Where a window has too few samples for the degree, take the rest from earlier windows")
            .withDefault(false);

    private final String name;
    private final String summary;

    SplineProvider(String name, String summary) {
        this.name = name;
        this.summary = summary;
    }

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
        return List.of(SAMPLES, BORROW);
    }

    /** A spline whose degree the user named, and which therefore insists on enough samples. */
    static Interpolator named(int degree, Options options) {
        int minimumSteps = options.get(BORROW) ? 1 : degree;
        if (minimumSteps > 1 && options.get(SAMPLES) == Kept.ENDS) {
            throw new SetupException(
                    SAMPLES,
                    "a spline of degree " + degree + " needs " + (degree + 1) + " samples, but samples = \"ends\" keeps"
                            + " 2. Set samples = \"all\", or borrow = true to take the rest from earlier windows,"
                            + " or type = \"linear\"");
        }
        return spline(degree, minimumSteps, options);
    }

    static SplineInterpolator spline(int degree, int minimumSteps, Options options) {
        return new SplineInterpolator(degree, minimumSteps, options.get(SAMPLES) == Kept.ALL, options.get(BORROW));
    }

    /** Degree 1. */
    public static final class Linear extends SplineProvider {
        public Linear() {
            super("linear", "Straight lines between the samples");
        }

        @Override
        public Interpolator create(Context context) {
            return named(1, context.options());
        }
    }

    /** Degree 2. */
    public static final class Quadratic extends SplineProvider {
        public Quadratic() {
            super("quadratic", "Quadratic spline through the samples; needs 2 steps a window");
        }

        @Override
        public Interpolator create(Context context) {
            return named(2, context.options());
        }
    }

    /** Degree 3. */
    public static final class Cubic extends SplineProvider {
        public Cubic() {
            super("cubic", "Not-a-knot cubic spline through the samples; needs 3 steps a window");
        }

        @Override
        public Interpolator create(Context context) {
            return named(3, context.options());
        }
    }

    /** The degree is an option. */
    public static final class AnyDegree extends SplineProvider {
        public AnyDegree() {
            super("bspline", "Spline of degree 1 to 5 through the samples");
        }

        @Override
        public List<Option<?>> options() {
            return List.of(DEGREE, SAMPLES, BORROW);
        }

        @Override
        public Interpolator create(Context context) {
            return named(context.options().get(DEGREE), context.options());
        }
    }

    /** The degree follows the samples. */
    public static final class Auto extends SplineProvider {
        public Auto() {
            super("auto", "The highest degree that the samples allow; stable at very uneven steps");
        }

        @Override
        public List<Option<?>> options() {
            return List.of(MAX_DEGREE, SAMPLES, BORROW);
        }

        @Override
        public Interpolator create(Context context) {
            return new StableInterpolator(spline(context.options().get(MAX_DEGREE), 1, context.options()));
        }
    }
}
