package org.fairflow.engine.internal.flags;

import org.fairflow.core.Kernel;
import picocli.CommandLine.Option;

/** The flags of every command. */
public final class KernelFlag {
    @Option(
            names = "--kernel",
            paramLabel = "KERNEL",
            description = "auto (default), scalar or simd. Changes the speed, and no digit of a result.")
    private Kernel kernel = Kernel.AUTO;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // picocli reads it
    private boolean help;

    public Kernel kernel() {
        return kernel;
    }
}
