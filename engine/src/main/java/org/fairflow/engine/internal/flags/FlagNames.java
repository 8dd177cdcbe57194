package org.fairflow.engine.internal.flags;

import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts the engine's advice in the words of the command line. The engine names a setting as a Java caller knows it, such
 * as {@code Sizing.maxBlocking()} or {@code Options.withBudget()}. The flag is that method's name in lower case with
 * hyphens, without a leading {@code with}.
 */
public final class FlagNames {
    /** The methods whose flag has another name. */
    private static final Map<String, String> IRREGULAR = Map.ofEntries(
            Map.entry("Sizing.minShareOfLoneRate()", "--min-throughput"),
            Map.entry("Sweep.inLongForm()", "--long"),
            Map.entry("Scenario.with()", "--set"));

    private FlagNames() {}

    /** Returns a message with a flag in place of each method. */
    public static String in(String message) {
        return message.contains("()")
                ? Pattern.compile("(?<![\\w.'])[A-Z][A-Za-z]+\\.([a-z][A-Za-z]*)\\(\\)(?!')")
                        .matcher(message)
                        .replaceAll(method -> Matcher.quoteReplacement(flag(method)))
                : message;
    }

    private static String flag(MatchResult method) {
        String words = method.group(1).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
        return IRREGULAR.getOrDefault(method.group(), "--" + words.replaceFirst("^with-", ""));
    }
}
