package dev.waveloom.accelerators.internal;

import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.testkit.AcceleratorContract;
import java.util.Map;
import org.junit.jupiter.api.Nested;

class ContractsTest {
    /** Asks for convergence where plain iteration diverges. */
    abstract static class StrongCoupling extends AcceleratorContract {
        @Override
        protected double gain() {
            return 2.5;
        }

        @Override
        protected int maxIterations() {
            return 100;
        }
    }

    @Nested
    class None extends AcceleratorContract {
        @Override
        protected AcceleratorProvider provider() {
            return new NoAcceleration.Provider();
        }
    }

    @Nested
    class ConstantRelaxation extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new Relaxation.Provider();
        }
    }

    @Nested
    class AitkenRelaxation extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new Aitken.Provider();
        }
    }

    @Nested
    class QnSc extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new QuasiNewtonProvider.QnSc();
        }
    }

    @Nested
    class QnWi extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new QuasiNewtonProvider.QnWi();
        }
    }

    @Nested
    class RqnWi extends AcceleratorContract {
        @Override
        protected AcceleratorProvider provider() {
            return new QuasiNewtonProvider.RqnWi();
        }
    }

    @Nested
    class IlsWithReuse extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new QuasiNewtonProvider.Ils();
        }

        @Override
        protected Map<String, ?> options() {
            return Map.of("reuse", 4, "max-columns", 30);
        }
    }

    @Nested
    class IlsWithQr1 extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new QuasiNewtonProvider.Ils();
        }

        @Override
        protected Map<String, ?> options() {
            return Map.of("filter", "qr1", "filter-limit", 1e-10);
        }
    }

    @Nested
    class IlsUnfiltered extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new QuasiNewtonProvider.Ils();
        }

        @Override
        protected Map<String, ?> options() {
            return Map.of("filter", "none", "scaling", "none", "warm-start", false);
        }
    }

    @Nested
    class Imvj extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new QuasiNewtonProvider.Imvj();
        }
    }

    @Nested
    class ScaledAitken extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new Aitken.Provider();
        }

        @Override
        protected Map<String, ?> options() {
            return Map.of("scaling", "field-residual-sum", "update-on-threshold", true);
        }
    }

    @Nested
    class IlsScaledByValue extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new QuasiNewtonProvider.Ils();
        }

        @Override
        protected Map<String, ?> options() {
            return Map.of("scaling", "value", "freeze-after", 3, "backend", "java");
        }
    }

    @Nested
    class IlsScaledByResidual extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new QuasiNewtonProvider.Ils();
        }

        @Override
        protected Map<String, ?> options() {
            return Map.of("scaling", "residual", "reuse", 2, "relax-first", true, "backend", "java");
        }
    }

    @Nested
    class ImvjWithShortWindows extends StrongCoupling {
        @Override
        protected AcceleratorProvider provider() {
            return new QuasiNewtonProvider.Imvj();
        }

        @Override
        protected Map<String, ?> options() {
            return Map.of("scaling", "field-residual-sum", "max-window-columns", 20, "reuse", 1);
        }
    }
}
