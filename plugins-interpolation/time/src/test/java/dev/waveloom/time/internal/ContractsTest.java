package dev.waveloom.time.internal;

import dev.waveloom.api.acceleration.PredictorProvider;
import dev.waveloom.api.interpolation.InterpolatorProvider;
import dev.waveloom.testkit.InterpolatorContract;
import dev.waveloom.testkit.PredictorContract;
import java.util.Map;
import org.junit.jupiter.api.Nested;

class ContractsTest {
    private abstract static class Interpolates extends InterpolatorContract {
        private final InterpolatorProvider provider;
        private final Map<String, ?> options;
        private final int degree;

        Interpolates(InterpolatorProvider provider, Map<String, ?> options, int degree) {
            this.provider = provider;
            this.options = options;
            this.degree = degree;
        }

        @Override
        protected InterpolatorProvider provider() {
            return provider;
        }

        @Override
        protected Map<String, ?> options() {
            return options;
        }

        @Override
        protected int exactDegree(int steps) {
            return options.containsKey("borrow") ? degree : Math.min(degree, steps);
        }

        @Override
        protected double maxAmplification() {
            return degree <= 1 ? 1 : provider instanceof SplineProvider.Auto ? 2.2 : super.maxAmplification();
        }
    }

    private abstract static class Predicts extends PredictorContract {
        private final PredictorProvider provider;
        private final int degree;

        Predicts(PredictorProvider provider, int degree) {
            this.provider = provider;
            this.degree = degree;
        }

        @Override
        protected PredictorProvider provider() {
            return provider;
        }

        @Override
        protected Map<String, ?> options() {
            return degree == 0 ? Map.of() : Map.of("degree", degree);
        }

        @Override
        protected int exactDegree() {
            return degree;
        }
    }

    @Nested
    class Linear extends Interpolates {
        Linear() {
            super(new SplineProvider.Linear(), Map.of(), 1);
        }
    }

    @Nested
    class Quadratic extends Interpolates {
        Quadratic() {
            super(new SplineProvider.Quadratic(), Map.of(), 2);
        }
    }

    @Nested
    class Cubic extends Interpolates {
        Cubic() {
            super(new SplineProvider.Cubic(), Map.of(), 3);
        }
    }

    @Nested
    class Quintic extends Interpolates {
        Quintic() {
            super(new SplineProvider.AnyDegree(), Map.of("degree", 5), 5);
        }
    }

    @Nested
    class Auto extends Interpolates {
        Auto() {
            super(new SplineProvider.Auto(), Map.of(), 3);
        }
    }

    @Nested
    class BorrowingCubic extends Interpolates {
        BorrowingCubic() {
            super(new SplineProvider.Cubic(), Map.of("borrow", true), 3);
        }
    }

    @Nested
    class BorrowingEnds extends Interpolates {
        BorrowingEnds() {
            super(new SplineProvider.Auto(), Map.of("borrow", true, "samples", "ends", "max-degree", 4), 4);
        }
    }

    @Nested
    class EndValue extends Interpolates {
        EndValue() {
            super(new SingleValue(), Map.of(), 0);
        }
    }

    @Nested
    class Constant extends Predicts {
        Constant() {
            super(new ConstantPredictor.Provider(), 0);
        }
    }

    @Nested
    class Repeat extends Predicts {
        Repeat() {
            super(new RepeatPredictor.Provider(), 0);
        }
    }

    @Nested
    class PolynomialOfDegree1 extends Predicts {
        PolynomialOfDegree1() {
            super(new PolynomialPredictor.Provider(), 1);
        }
    }

    @Nested
    class PolynomialOfDegree3 extends Predicts {
        PolynomialOfDegree3() {
            super(new PolynomialPredictor.Provider(), 3);
        }
    }
}
