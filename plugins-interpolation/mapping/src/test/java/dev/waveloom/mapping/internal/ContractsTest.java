package dev.waveloom.mapping.internal;

import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.nearest.NearestNeighbor;
import dev.waveloom.mapping.internal.nearest.NearestProjection;
import dev.waveloom.mapping.internal.rbf.RbfProvider;
import dev.waveloom.testkit.MappingContract;
import java.util.Map;
import org.junit.jupiter.api.Nested;

class ContractsTest {
    private abstract static class Maps extends MappingContract {
        private final MappingProvider provider;
        private final Map<String, ?> options;
        private final int degree;

        Maps(MappingProvider provider, Map<String, ?> options, int degree) {
            this.provider = provider;
            this.options = options;
            this.degree = degree;
        }

        @Override
        protected MappingProvider provider() {
            return provider;
        }

        @Override
        protected Map<String, ?> options() {
            return options;
        }

        @Override
        protected int exactDegree() {
            return degree;
        }

        @Override
        protected double tolerance() {
            return 1e-12;
        }

        @Override
        protected boolean sharesTies() {
            return options.isEmpty();
        }

        @Override
        protected boolean oscillates() {
            return !options.isEmpty();
        }
    }

    @Nested
    class Neighbor extends Maps {
        Neighbor() {
            super(new NearestNeighbor(), Map.of(), 0);
        }
    }

    @Nested
    class Projection extends Maps {
        Projection() {
            super(new NearestProjection(), Map.of(), 1);
        }
    }

    @Nested
    class Local extends Maps {
        Local() {
            super(new RbfProvider(), Map.of(), 1);
        }
    }

    @Nested
    class ThinPlate extends Maps {
        ThinPlate() {
            super(new RbfProvider(), Map.of("basis", "thin-plate-spline"), 1);
        }
    }

    @Nested
    class Wendland extends Maps {
        Wendland() {
            super(new RbfProvider(), Map.of("basis", "wendland-c2", "support-radius", 0.7), 1);
        }
    }

    @Nested
    class Patches extends Maps {
        Patches() {
            super(new RbfProvider(), Map.of("method", "partition-of-unity", "patch-size", 10), 1);
        }
    }
}
