package org.fairflow.engine.internal.flags;

import org.fairflow.core.Kernel;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that computes. */
public final class KernelFlag {
    @Option(
            names = "--kernel",
            paramLabel = "KERNEL",
            description = "auto (default), scalar or simd. Changes the speed, and no digit of a result.")
    private Kernel kernel = Kernel.AUTO;

    @Mixin
    @SuppressWarnings("UnusedVariable") // picocli reads it
    private HelpFlag help;

    public Kernel kernel() {
        return kernel;
    }
}
