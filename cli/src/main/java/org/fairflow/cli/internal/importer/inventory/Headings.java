package org.fairflow.cli.internal.importer.inventory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** Tells what a heading such as "Plan speed (Mbps)" means: by what the user said of it, or else by its words. */
public final class Headings {
    private static final String IGNORE = "ignore";
    private static final Pattern RATE_UNIT =
            Pattern.compile("(?i)(?:(?<!\\p{L})in )?(?<![\\p{L}\\d])([kmgt]?(?:bps|bit/s|b/s))(?!\\p{L})");
    private static final Pattern BRACKETED = Pattern.compile("(.{1,40}?)\\s*[(\\[](.+)[)\\]]");
    private static final Pattern PER_SUBSCRIBER = Pattern.compile(
            "((busy|peak|hour|bh|average|avg|mean|load|traffic|usage|demand)_)*per_(sub|subscriber|customer|user|line)"
                    + "(_(at|in|busy|peak|hour))*");
    private static final Pattern MULTIPLIER = Pattern.compile("(?i)[km%]|.*(000|thousand|million).*");
    private static final int LONGEST = 200;

    private final Map<String, Heading> usual = new HashMap<>();

    /** The key, perhaps with a unit, that the user gave for each heading. */
    private final Map<String, String> chosen = new LinkedHashMap<>();

    private final Set<String> met = new HashSet<>();
    private final Map<String, Optional<Heading>> known = new HashMap<>();

    /** Takes the values of --column, each of them HEADING=KEY. */
    public Headings(List<String> columns) {
        for (ImportKey key : ImportKey.values()) {
            List<String> words = key.headings();
            words.forEach(word -> usual.put(word, new Heading(word, key, "", words.indexOf(word))));
        }
        for (String column : columns) {
            int equals = column.lastIndexOf('=');
            if (equals < 1) {
                throw new InvalidInputException(
                        "--column", "'" + column + "' is not HEADING=KEY; write it as in --column 'Homes=subscribers'");
            }
            String key = Texts.plain(column.substring(equals + 1));
            if (!key.equalsIgnoreCase(IGNORE) && guess(key).isEmpty()) {
                List<String> keys = new ArrayList<>(List.of(IGNORE));
                Arrays.stream(ImportKey.values()).map(ImportKey::word).forEach(keys::add);
                throw new InvalidInputException("--column", Messages.unknown("key", key, keys));
            }
            chosen.put(comparable(column.substring(0, equals)), key);
        }
    }

    /** Returns the unit of rates that a text mentions, or an empty string. */
    public static String unitIn(String text) {
        Matcher unit = RATE_UNIT.matcher(Texts.plain(text));
        if (!unit.find()) {
            return "";
        }
        // In a heading that is all capitals, the B of MBPS does not mean bytes.
        return text.equals(text.toUpperCase(Locale.ROOT)) ? unit.group(1).replace("BPS", "bps") : unit.group(1);
    }

    /** Returns what a heading means, if it means anything. */
    public Optional<Heading> of(String written) {
        return written.length() > LONGEST ? Optional.empty() : known.computeIfAbsent(written, this::interpret);
    }

    /** Returns whether the user asked for a heading to be left out. */
    public boolean isIgnored(String written) {
        return IGNORE.equalsIgnoreCase(choice(written));
    }

    /** Refuses a --column whose heading no file has. */
    public void checkAllMet() {
        for (String heading : chosen.keySet()) {
            if (!met.contains(heading)) {
                throw new InvalidInputException(
                        "--column", Messages.unknown("heading", heading, new TreeSet<>(known.keySet())));
            }
        }
    }

    private @Nullable String choice(String written) {
        String heading = comparable(written);
        Matcher bracketed = BRACKETED.matcher(heading);
        heading = !chosen.containsKey(heading) && bracketed.matches() ? bracketed.group(1) : heading;
        met.add(heading);
        return chosen.get(heading);
    }

    private Optional<Heading> interpret(String written) {
        String choice = choice(written);
        if (choice == null) {
            return guess(written);
        }
        Matcher bracketed = BRACKETED.matcher(Texts.plain(written));
        String own = unitIn(written).isEmpty() && bracketed.matches() ? bracketed.group(2) : unitIn(written);
        return guess(choice).map(key -> heading(written, key.key(), key.unit().isEmpty() ? own : key.unit(), -1));
    }

    private Optional<Heading> guess(String written) {
        String text = Texts.plain(written);
        String unit = unitIn(text);
        Heading meant = byWords(RATE_UNIT.matcher(text).replaceFirst(" "));
        Matcher bracketed = BRACKETED.matcher(text);
        if (meant == null && bracketed.matches()) {
            meant = byWords(bracketed.group(1));
            unit = bracketed.group(2);
        }
        if (meant == null || (!meant.key().countsBits() && !unitIn(unit).isEmpty())) {
            return Optional.empty();
        }
        ImportKey key = meant.key() == ImportKey.COST && !unit.isEmpty() ? ImportKey.PRICE : meant.key();
        return Optional.of(heading(written, key, unit, meant.rank()));
    }

    /** A plain number's bracket is a remark, as in "Price (EUR)", unless it changes a count and so must be refused. */
    private static Heading heading(String written, ImportKey key, String unit, int rank) {
        boolean remark = !key.holdsNumbers()
                || (key.measure() == Measure.NUMBER
                        && (key == ImportKey.PRICE || !MULTIPLIER.matcher(unit).matches()));
        return new Heading(written, key, remark ? "" : unit, rank);
    }

    private @Nullable Heading byWords(String text) {
        String words = text.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2")
                .replace("/", " per ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_.:#*()\\[\\]-]+", "_")
                .replaceAll("^_|_$", "");
        return PER_SUBSCRIBER.matcher(words).matches()
                ? new Heading(text, ImportKey.LOAD_PER_SUBSCRIBER, "", words.equals("load_per_subscriber") ? 0 : 1)
                : usual.getOrDefault(words, usual.get(text.strip().toLowerCase(Locale.ROOT)));
    }

    private static String comparable(String heading) {
        return Texts.plain(heading).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }
}
