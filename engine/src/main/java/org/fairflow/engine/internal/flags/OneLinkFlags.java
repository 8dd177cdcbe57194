package org.fairflow.engine.internal.flags;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.RateUnit;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.internal.scenario.Keys;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.scenario.Units;
import org.fairflow.engine.internal.text.Cells;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A scenario of one link and one class, given by flags in place of a file. */
final class OneLinkFlags {
    @Option(names = "--capacity", paramLabel = "RATE", description = "In place of FILE: the capacity of one link.")
    private @Nullable String capacity;

    @Option(names = "--load", paramLabel = "RATE", description = "In place of FILE: the traffic offered to it.")
    private @Nullable String load;

    @Option(
            names = "--erlangs",
            paramLabel = "X",
            description =
                    "In place of FILE: the load over the rate limit. Without --rate-limit, the flows are circuits under loss.")
    private @Nullable String erlangs;

    @Option(
            names = "--rate-limit",
            paramLabel = "RATE",
            description = "In place of FILE: the most that one flow can get.")
    private @Nullable String rateLimit;

    /** Returns the flags that were given, with their values. */
    Map<String, String> given() {
        Map<String, String> given = new LinkedHashMap<>();
        Optional.ofNullable(capacity).ifPresent(value -> given.put("--capacity", value));
        Optional.ofNullable(load).ifPresent(value -> given.put("--load", value));
        Optional.ofNullable(erlangs).ifPresent(value -> given.put("--erlangs", value));
        Optional.ofNullable(rateLimit).ifPresent(value -> given.put("--rate-limit", value));
        return given;
    }

    /**
     * Returns the scenario, whose link is called {@code link} and whose class {@code flows}.
     *
     * @param supplied the paths that the command will set, whose flags may be left out
     */
    ScenarioText scenario(Collection<String> supplied) {
        Set<String> later = supplied.stream()
                .map(path -> Keys.normal(path.strip().substring(path.strip().lastIndexOf('.') + 1)))
                .collect(Collectors.toSet());
        if (load != null && erlangs != null) {
            throw new InvalidInputException("--load and --erlangs both give the traffic; keep one of them");
        }
        if (capacity == null && !later.contains("capacity")) {
            throw new InvalidInputException("the link has no capacity; add --capacity, or use size to find one");
        }
        if (load == null
                && erlangs == null
                && Stream.of("load", "erlangs", "utilization").noneMatch(later::contains)) {
            throw new InvalidInputException("the link has no traffic; add --load or --erlangs");
        }
        boolean circuits =
                (erlangs != null || later.contains("erlangs")) && rateLimit == null && !later.contains("rate_limit");
        if (circuits && capacity != null && hasUnit("--capacity", capacity)) {
            throw new InvalidInputException("--capacity " + capacity
                    + " is a rate, while --erlangs alone means circuits; give their number, or add --rate-limit");
        }
        Map<String, String> rates = given();
        rates.remove("--erlangs");
        boolean inBits = rates.entrySet().stream().anyMatch(rate -> hasUnit(rate.getKey(), rate.getValue()));
        Units units = new Units(inBits ? RateUnit.MBIT_PER_SECOND : RateUnit.NONE, !inBits);
        rates.forEach((flag, text) -> {
            if (inBits && !hasUnit(flag, text) && SolveFlags.number(flag, text, Measure.RATE) != 0) {
                throw new InvalidInputException(
                        flag, text + " has no unit while other flags have one; add one, as in " + text + "M");
            }
            Checks.require(
                    units.rate(flag, text) > 0 || flag.equals("--load"),
                    flag,
                    "a number above 0",
                    units.rate(flag, text));
        });
        return ScenarioText.parse("the link given by flags", text(units, circuits), Path.of(""))
                .unplaced();
    }

    private String text(Units units, boolean circuits) {
        double limit = rateLimit == null ? 1 : units.rate("--rate-limit", rateLimit);
        double traffic = erlangs != null
                ? Checks.nonNegative("--erlangs", SolveFlags.number("--erlangs", erlangs, Measure.NUMBER))
                : load == null ? 1 : Checks.nonNegative("--load", units.rate("--load", load));
        double stable = 2 * Math.max(limit, erlangs == null ? traffic : Math.ceil(traffic) * limit);
        return "{"
                + (units.unit() == RateUnit.NONE ? "" : "unit: " + units.unit().symbol() + ", ")
                + (circuits ? "sharing: loss, " : "")
                + "links: [{name: link, capacity: "
                + Cells.number(capacity == null ? stable : units.rate("--capacity", capacity))
                + "}], classes: [{name: flows, " + (erlangs == null ? "load: " : "erlangs: ") + Cells.number(traffic)
                + (rateLimit != null || erlangs != null || circuits ? ", rate_limit: " + Cells.number(limit) : "")
                + "}]}";
    }

    private static boolean hasUnit(String flag, String rate) {
        SolveFlags.number(flag, rate, Measure.RATE);
        return !Quantity.parse(rate, DecimalMark.LIKELY_POINT).unit().isEmpty();
    }
}
