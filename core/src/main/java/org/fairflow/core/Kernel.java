package org.fairflow.core;

/** The instructions that the inner loops run on. The choice changes the speed and no digit of a result. */
public enum Kernel {
    /** SIMD where the JVM offers it and the work repays loading it, else scalar. */
    AUTO,
    /** Plain Java loops. */
    SCALAR,
    /** The Vector API, which needs {@code --add-modules jdk.incubator.vector} on the JVM's command line. */
    SIMD
}
