package org.fairflow.core.internal;

import java.util.Optional;
import java.util.ServiceLoader;
import org.fairflow.core.Kernel;
import org.fairflow.core.LimitException;

/**
 * Chooses between a scalar kernel and its SIMD twin. The twins do the same operations in the same order, without fused
 * multiply-adds, so they agree bit for bit. Only classes named {@code Simd*} use the Vector API, and only {@link #load}
 * reaches them.
 */
public final class Kernels {
    /** Loading and compiling the Vector API costs about this long, so less scalar work does not repay it. */
    private static final double WORTHWHILE_SECONDS = 0.25;

    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    /** A service by which an application, never a library, adds the Vector API to a JVM that started without it. */
    public interface ModuleLoader {
        /** Tries to load the named module, and returns whether it did. */
        boolean load(String module);
    }

    private Kernels() {}

    /**
     * Returns {@link Kernel#SCALAR} or {@link Kernel#SIMD}. Under {@link Kernel#AUTO}, a JVM that was started with the
     * Vector API always uses it, and any other loads it only for work that repays the wait.
     *
     * @param seconds roughly how long all the work would take on the scalar kernel
     * @throws LimitException if SIMD is asked for and this JVM cannot run it
     */
    public static Kernel choose(Kernel wanted, double seconds) {
        if (wanted == Kernel.SCALAR
                || (wanted == Kernel.AUTO && seconds < WORTHWHILE_SECONDS && !startedWithVectors())) {
            return Kernel.SCALAR;
        }
        if (Probe.OBSTACLE.isEmpty()) {
            return Kernel.SIMD;
        }
        if (wanted == Kernel.SIMD) {
            throw new LimitException("the simd kernel cannot run: " + Probe.OBSTACLE.get() + "; use the scalar kernel");
        }
        return Kernel.SCALAR;
    }

    /** Returns a new instance of the class {@code simpleName} that implements {@code kernel} in the same package. */
    public static <K> K load(Class<K> kernel, String simpleName) {
        try {
            var constructor = Class.forName(kernel.getPackageName() + "." + simpleName, true, kernel.getClassLoader())
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return kernel.cast(constructor.newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load the kernel " + simpleName, e);
        }
    }

    private static boolean startedWithVectors() {
        return ModuleLayer.boot().findModule(VECTOR_MODULE).isPresent();
    }

    /** The width of this processor's vectors. */
    interface Lanes {
        int doubles();
    }

    private static final class Probe {
        static final Optional<String> OBSTACLE = findObstacle();

        private static Optional<String> findObstacle() {
            String mode = System.getProperty("java.vm.info", "");
            if (mode.contains("interpreted") || mode.contains("emulated-client")) {
                return Optional.of("the JVM's optimising compiler is off, which makes vectors far slower than loops");
            }
            if (!startedWithVectors() && !loadModule()) {
                return Optional.of("the JVM was started without --add-modules " + VECTOR_MODULE);
            }
            try {
                return load(Lanes.class, "SimdLanes").doubles() > 1
                        ? Optional.empty()
                        : Optional.of("the processor has no vectors of doubles");
            } catch (LinkageError | IllegalStateException e) {
                return Optional.of("the Vector API does not load (" + e + ")");
            }
        }

        private static boolean loadModule() {
            for (ModuleLoader loader : ServiceLoader.load(ModuleLoader.class, Kernels.class.getClassLoader())) {
                if (loader.load(VECTOR_MODULE)) {
                    return true;
                }
            }
            return false;
        }
    }
}
