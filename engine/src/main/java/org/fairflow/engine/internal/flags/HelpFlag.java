package org.fairflow.engine.internal.flags;

import picocli.CommandLine.Option;

/** The flag of every command. */
public final class HelpFlag {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // picocli reads it
    private boolean help;
}
