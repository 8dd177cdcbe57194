package org.fairflow.engine.internal.flags;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Kernel;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Messages;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command so that every way of failing ends in one message and its exit code. */
public final class Commands {
    private static final int OUR_FAULT = 1;
    private static final int BAD_INPUT = 2;
    private static final int UNSTABLE = 3;
    private static final int PAST_A_LIMIT = 4;

    private Commands() {}

    /** Returns the exit code. */
    public static int execute(CommandLine command, String... arguments) {

        register(command, Kernel.class, "kernel");
        register(command, Metric.class, "metric");
        command.setExpandAtFiles(false)
                .setExecutionStrategy(parsed -> run(parsed, command.getErr()))
                .setParameterExceptionHandler((fault, given) -> usage(fault, command.getErr()))
                .setExecutionExceptionHandler((fault, failed, parsed) -> report(fault, command.getErr()));
        try {
            return command.execute(arguments);
        } catch (OutOfMemoryError e) {
            return report(e, command.getErr());
        } finally {
            command.getOut().flush();
            command.getErr().flush();
        }
    }

    private static int run(CommandLine.ParseResult parsed, PrintWriter err) {
        try {
            return Plugins.run(
                    parsed.matchedOptionValue(Plugins.FLAG, List.of()),
                    () -> new CommandLine.RunLast().execute(parsed));
        } catch (InvalidInputException e) {
            return report(e, err);
        }
    }

    /** Lets flags take the constants of a type as files spell them. */
    public static <E extends Enum<E>> void register(CommandLine command, Class<E> type, String kind) {
        command.registerConverter(type, text -> {
            E constant = Messages.constant(type, text).orElse(null);
            if (constant == null) {
                List<String> keys = Arrays.stream(type.getEnumConstants())
                        .map(Messages::key)
                        .toList();
                throw new TypeConversionException(Messages.unknown(kind, text, keys));
            }
            return constant;
        });
    }

    private static int usage(ParameterException fault, PrintWriter err) {
        err.println("fairflow: " + fault.getMessage());
        if (fault instanceof UnmatchedArgumentException unmatched
                && !fault.getCommandLine().getSubcommands().isEmpty()
                && unmatched.getUnmatched().get(0).contains(".")) {
            err.println("A command comes first, as in: fairflow solve "
                    + unmatched.getUnmatched().get(0));
        } else {
            UnmatchedArgumentException.printSuggestions(fault, err);
        }
        err.println("Try '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int report(Throwable fault, PrintWriter err) {
        if (fault instanceof OutOfMemoryError) {
            err.println("fairflow: out of memory with a heap of "
                    + MemoryBudget.heap().megabytes()
                    + " MiB; raise it, as in JAVA_OPTS=-Xmx8g, or use fewer --threads");
            return PAST_A_LIMIT;
        }
        int code = exitCode(fault);
        if (code == OUR_FAULT) {
            err.println("fairflow: a fault of ours; please report it with the scenario and this trace");
            fault.printStackTrace(err);
        } else {
            err.println("fairflow: "
                    + FlagNames.in(String.valueOf(fault.getMessage())).replaceAll("[\\p{Cc}&&[^\\n]]", "?"));
        }
        return code;
    }

    private static int exitCode(Throwable fault) {
        if (fault instanceof InvalidInputException) {
            return BAD_INPUT;
        }
        if (fault instanceof UnstableException) {
            return UNSTABLE;
        }
        return fault instanceof LimitException || fault instanceof UncheckedIOException ? PAST_A_LIMIT : OUR_FAULT;
    }
}
