package org.fairflow.cli;

import org.fairflow.engine.internal.flags.HelpFlag;
import org.fairflow.engine.internal.scenario.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "schema",
        description = "Print the JSON Schema of scenarios, for an editor to check and complete them.",
        footerHeading = "%nExample:%n",
        footer = "  fairflow schema > " + SchemaCommand.FILE)
final class SchemaCommand implements Runnable {
    /** Where a starter tells editors to look. */
    static final String FILE = "fairflow.schema.json";

    private final Terminal terminal;

    @Mixin
    @SuppressWarnings("UnusedVariable") // picocli reads it
    private HelpFlag help;

    SchemaCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        terminal.print(Schema.json());
    }
}
