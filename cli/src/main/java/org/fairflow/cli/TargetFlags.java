package org.fairflow.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.FailureKind;
import org.fairflow.engine.Sizing;
import org.fairflow.engine.internal.flags.Assignment;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.Units;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.engine.internal.text.Wildcard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The targets that {@code size} and {@code plan} must meet. */
final class TargetFlags {
    /** A bare number up to 1 that is below this part of every lone rate was most likely meant as a share. */
    private static final double IMPLAUSIBLE_SHARE = 0.1;

    @Option(
            names = "--min-throughput",
            split = ",",
            paramLabel = "[CLASS=]TARGET",
            description = "A rate, or a percentage of what a lone flow gets; for every class, or some. Repeatable.")
    private List<String> throughputs = new ArrayList<>();

    @Option(
            names = "--min-speed-test",
            split = ",",
            paramLabel = "[CLASS=]P",
            description = "The probability of passing the scenario's speed_test, as in 80%%. Repeatable.")
    private List<String> speedTests = new ArrayList<>();

    @Option(
            names = "--max-congestion",
            paramLabel = "P",
            description = "The probability that a lone link is congested.")
    private @Nullable String congestion;

    @Option(
            names = "--max-blocking",
            paramLabel = "P",
            description = "The probability that a flow is refused, as in 2%%.")
    private @Nullable String blocking;

    @Option(
            names = "--survive",
            split = ",",
            paramLabel = "KIND",
            description = "Meet the targets under each single failure of links, nodes or groups.")
    private List<FailureKind> survived = new ArrayList<>();

    /** Asks a question of the model under these targets, and shows on a terminal that the search goes on. */
    <T> T ask(Model model, Units units, Options options, Terminal terminal, Function<Sizing, T> question) {
        Sizing sizing = Sizing.of(model).options(options);
        for (String target : throughputs) {
            sizing = withThroughput(sizing, split("--min-throughput", target), model, units, terminal);
        }
        for (String target : speedTests) {
            Assignment given = split("--min-speed-test", target);
            double pass = probability("--min-speed-test", given.value());
            sizing = given.path().isEmpty() ? sizing.minSpeedTest(pass) : sizing.minSpeedTest(given.path(), pass);
        }
        sizing = congestion == null ? sizing : sizing.maxCongestion(probability("--max-congestion", congestion));
        sizing = blocking == null ? sizing : sizing.maxBlocking(probability("--max-blocking", blocking));
        for (FailureKind kind : new LinkedHashSet<>(survived)) {
            sizing = sizing.survive(kind);
        }
        try (StatusLine line = new StatusLine(terminal, terminal.isWatched())) {
            return question.apply(sizing.progress(solves -> line.show(() -> String.format(
                    Locale.ROOT, "searching: %,d solves in %s", solves, StatusLine.clock(line.seconds())))));
        }
    }

    /** Returns the flags as they were typed. */
    List<String> typed() {
        List<String> typed = new ArrayList<>();
        throughputs.forEach(target -> typed.add("--min-throughput " + target));
        speedTests.forEach(target -> typed.add("--min-speed-test " + target));
        Stream.ofNullable(congestion).forEach(target -> typed.add("--max-congestion " + target));
        Stream.ofNullable(blocking).forEach(target -> typed.add("--max-blocking " + target));
        survived.forEach(kind -> typed.add("--survive " + Messages.key(kind)));
        return typed;
    }

    private static Assignment split(String flag, String target) {
        return target.contains("=") ? Assignment.parse(flag, target, "basic=90%") : new Assignment("", target);
    }

    private static Sizing withThroughput(
            Sizing sizing, Assignment target, Model model, Units units, Terminal terminal) {
        String flag = "--min-throughput";
        String value = target.value().strip();
        if (value.endsWith("%")) {
            double share = probability(flag, value);
            return target.path().isEmpty()
                    ? sizing.minShareOfLoneRate(share)
                    : sizing.minShareOfLoneRate(target.path(), share);
        }
        double rate = units.rate(flag, value);
        if (isBare(value)
                && rate > 0
                && rate < 1
                && model instanceof Network network
                && rate < IMPLAUSIBLE_SHARE * leastLoneRate(network, target.path())) {
            terminal.warn(flag + " " + value + " is a rate of " + Messages.rate(rate, model.unit())
                    + "; for a share of what a lone flow gets, write " + percent(rate));
        }
        return target.path().isEmpty() ? sizing.minThroughput(rate) : sizing.minThroughput(target.path(), rate);
    }

    private static double leastLoneRate(Network network, String pattern) {
        NetworkTask task = new NetworkTask(network);
        List<String> names = task.names(Scope.CLASS);
        Set<String> meant = new HashSet<>(pattern.isEmpty() ? names : Wildcard.matching(pattern, names));
        double[] rates = task.loneRates();
        return IntStream.range(0, rates.length)
                .filter(i -> meant.contains(names.get(i)))
                .mapToDouble(i -> rates[i])
                .min()
                .orElse(0);
    }

    /** Reads a value between 0 and 1, and points to the percent sign if that seems to be missing. */
    private static double probability(String flag, String text) {
        double value = ScenarioFlags.number(flag, text, Measure.NUMBER);
        if (value > 0 && value < 1) {
            return value;
        }
        boolean percentage = isBare(text) && value >= 1 && value < 100;
        throw new InvalidInputException(
                flag,
                "must be above 0% and below 100%, not " + percent(value)
                        + (percentage ? "; for a percentage, write " + percent(value / 100) : ""));
    }

    /** Returns whether a value is a number alone, with no unit and no percent sign. */
    static boolean isBare(String text) {
        return text.strip().matches(".*[0-9.]");
    }

    static String percent(double fraction) {
        return Messages.number(100 * fraction) + "%";
    }
}
