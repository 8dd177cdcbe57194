package org.fairflow.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fairflow.cli.internal.output.Format;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.FailureKind;
import org.fairflow.engine.internal.flags.Commands;
import org.fairflow.engine.internal.flags.KernelFlag;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code fairflow} command. */
@Command(
        name = "fairflow",
        synopsisSubcommandLabel = "COMMAND",
        description = "Tells what throughput users will get, and how much capacity to buy.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  fairflow size --erlangs 10 --max-blocking 2%%",
            "  fairflow init access > access.yaml",
            "  fairflow solve examples/access-network.yaml",
            "  fairflow sweep examples/link.yaml --vary utilization=0.1:0.95:100 -o out.csv",
            "  fairflow help sweep",
            "",
            "Exit codes: 0 done, 2 bad usage or input, 3 unstable, 4 past a limit or the method does not apply, 1 a"
                    + " fault of ours."
        })
public final class Main implements Callable<Integer> {
    private static final List<String> COMMANDS =
            List.of("solve", "sweep", "size", "plan", "failures", "compare", "import", "report", "init", "schema");

    @Option(
            names = {"-V", "--version"},
            description = "Show the version and the kernel in use.")
    private boolean version;

    @Mixin
    private KernelFlag kernel;

    @Spec
    private CommandSpec spec;

    private Main() {}

    /** Runs the command line and exits with its code. */
    public static void main(String[] arguments) {
        System.exit(run(new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), arguments));
    }

    static int run(OutputStream out, OutputStream err, String... given) {
        Terminal terminal = new Terminal(out, err);
        List<String> arguments = commandFirst(helpAsFlag(given));
        CommandLine command;
        if (!arguments.isEmpty() && COMMANDS.contains(arguments.get(0))) {
            // Building only the command that runs saves a good part of the start-up.
            String name = arguments.remove(0);
            command = new CommandLine(command(name, terminal)).setCommandName("fairflow " + name);
        } else {
            command = withEveryCommand(terminal);
        }
        Commands.register(command, Format.class, "format");
        Commands.register(command, FailureKind.class, "kind of failure");
        Commands.register(command, InitCommand.Starter.class, "kind");
        command.setOut(terminal.out()).setErr(terminal.err());
        return Commands.execute(command, arguments.toArray(new String[0]));
    }

    static CommandLine withEveryCommand(Terminal terminal) {
        CommandLine all = new CommandLine(new Main());
        for (String name : COMMANDS) {
            all.addSubcommand(name, command(name, terminal));
        }
        return all;
    }

    /** Turns {@code help solve} into {@code solve --help}. */
    private static String[] helpAsFlag(String[] given) {
        if (given.length == 0 || !given[0].equals("help")) {
            return given;
        }
        if (given.length == 1 || given[1].equals("help") || given[1].startsWith("-")) {
            return new String[] {"--help"};
        }
        return COMMANDS.contains(given[1]) ? new String[] {given[1], "--help"} : new String[] {given[1]};
    }

    /** Moves a {@code --kernel} that stands before the command to after it. */
    private static List<String> commandFirst(String[] given) {
        List<String> arguments = new ArrayList<>(List.of(given));
        int at = given.length == 0 ? 0 : given[0].equals("--kernel") ? 2 : given[0].startsWith("--kernel=") ? 1 : 0;
        if (at < given.length && COMMANDS.contains(given[at])) {
            arguments.add(0, arguments.remove(at));
        }
        return arguments;
    }

    private static Object command(String name, Terminal terminal) {
        return switch (name) {
            case "solve" -> new SolveCommand(terminal);
            case "sweep" -> new SweepCommand(terminal);
            case "size" -> new SizeCommand(terminal);
            case "plan" -> new PlanCommand(terminal);
            case "failures" -> new FailuresCommand(terminal);
            case "compare" -> new CompareCommand(terminal);
            case "import" -> new ImportCommand(terminal);
            case "report" -> new ReportCommand(terminal);
            case "init" -> new InitCommand(terminal);
            case "schema" -> new SchemaCommand(terminal);
            default -> throw new IllegalArgumentException(name);
        };
    }

    @Override
    public Integer call() {
        if (!version) {
            spec.commandLine().usage(spec.commandLine().getErr());
            return CommandLine.ExitCode.USAGE;
        }
        String release = Main.class.getPackage().getImplementationVersion();
        String inUse = Messages.key(Kernels.choose(kernel.kernel(), Double.POSITIVE_INFINITY));
        spec.commandLine()
                .getOut()
                .print("fairflow " + (release == null ? "(unpackaged)" : release) + ", kernel " + inUse + ", Java "
                        + Runtime.version().feature() + "\n");
        return 0;
    }
}
