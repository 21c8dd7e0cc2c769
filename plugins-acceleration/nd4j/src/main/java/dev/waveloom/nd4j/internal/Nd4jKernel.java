package dev.waveloom.nd4j.internal;

import dev.waveloom.quasinewton.internal.Kernel;
import dev.waveloom.quasinewton.internal.TallMatrix;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.linalg.factory.Nd4j;

/** The kernel on nd4j-native. Creating one starts nd4j, and throws where its native libraries are missing. */
public final class Nd4jKernel implements Kernel {
    /** Called by {@link java.util.ServiceLoader}. */
    public Nd4jKernel() {
        NativeSettings.apply();
        // nd4j looks for its back end once, and by default in the context class loader.
        ND4JClassLoading.setNd4jClassloader(Nd4jKernel.class.getClassLoader());
        // Native threads spin on busy cores, and would make a sum depend on their number.
        Nd4j.factory().blas().setMaxThreads(1);
        Nd4j.getEnvironment().setMaxThreads(1);
        Nd4j.getEnvironment().setMaxMasterThreads(1);
    }

    @Override
    public String name() {
        return "nd4j";
    }

    @Override
    public TallMatrix matrix(int rows) {
        return new Nd4jMatrix(rows);
    }
}
