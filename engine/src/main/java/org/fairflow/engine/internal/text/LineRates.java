package org.fairflow.engine.internal.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names that engineers give to rates: Ethernet, SONET and SDH, the older carriers, and bundles of any of them. */
public final class LineRates {
    /** OC-1 and STS-1 in Mbit/s. STM-1 is three of them. */
    private static final BigDecimal SONET_STEP = new BigDecimal("51.84");

    private static final Map<String, String> MEGABITS = Map.ofEntries(
            Map.entry("t1", "1.544"),
            Map.entry("ds1", "1.544"),
            Map.entry("t3", "44.736"),
            Map.entry("ds3", "44.736"),
            Map.entry("e1", "2.048"),
            Map.entry("e3", "34.368"),
            Map.entry("fe", "100"),
            Map.entry("fastethernet", "100"),
            Map.entry("ge", "1000"),
            Map.entry("gbe", "1000"),
            Map.entry("gige", "1000"),
            Map.entry("gigabitethernet", "1000"));

    private static final String SONET_NAME = "(oc|sts|stm)[- ]?([1-9]\\d{0,3})c?";
    private static final String GIGABIT_UNIT = "gbe|ge|gige?|g(?:igabit|b)? ethernet|gbase-?[a-z0-9-]*";
    private static final String TIMES = " ?[x\u00D7*] ?";
    private static final Pattern SONET = Pattern.compile(SONET_NAME);
    private static final Pattern GIGABITS = Pattern.compile("(?i)" + GIGABIT_UNIT);
    private static final Pattern MEGABIT_UNIT = Pattern.compile("(?i)mbe|base-?[a-z0-9-]*");
    private static final Pattern COUNT_FIRST =
            Pattern.compile("(?i)([1-9]\\d{0,3})" + TIMES + "([^x\u00D7*+-][^x\u00D7*]*)");
    private static final Pattern COUNT_LAST = Pattern.compile("(?i)([^x\u00D7*]+?)" + TIMES + "([1-9]\\d{0,3})");

    /** A rate among other words. */
    private static final Pattern IN_TEXT = Pattern.compile("(?i)(?<![\\w.,])(?:[1-9]\\d{0,3}" + TIMES + ")?(?:"
            + SONET_NAME + "|(?:t|e|ds)-?[13]|gbe|gig-?e|(?:gigabit|fast) ?ethernet|\\d+(?:[.,]\\d+)? ?(?:"
            + GIGABIT_UNIT
            + "|[kmgt]b(?:ps|it/s|/s|its?)?|(?-i:[MG])))(?:" + TIMES + "[1-9]\\d{0,3})?(?![\\w/])");

    /** Words and signs that make a rate a bound or a range, and any number that is not part of it. */
    private static final Pattern VAGUE =
            Pattern.compile("(?i)[<>\u2264\u2265+\\d]|\\bn ?x|\\b(?:to|or|than|under|over|below|above|multiple)\\b");

    /** Some number of equal lines, and the rate of one as it was written. */
    record Bundle(int count, String each) {}

    private LineRates() {}

    /** Returns the rate in Mbit/s that a name such as OC-192 stands for. */
    static Optional<BigDecimal> megabits(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        Matcher sonet = SONET.matcher(lower);
        if (sonet.matches()) {
            int steps = Integer.parseInt(sonet.group(2)) * (sonet.group(1).equals("stm") ? 3 : 1);
            return Optional.of(SONET_STEP.multiply(BigDecimal.valueOf(steps)));
        }
        return Optional.ofNullable(MEGABITS.get(lower.replaceAll("[- ]", ""))).map(BigDecimal::new);
    }

    /** Returns the plain unit for the GbE of 10GbE and its like, and any other unit as it is. */
    static String plainUnit(String unit) {
        return GIGABITS.matcher(unit).matches()
                ? "Gbit/s"
                : MEGABIT_UNIT.matcher(unit).matches() ? "Mbit/s" : unit;
    }

    /** Splits 2x10G or 10G x 2. */
    static Optional<Bundle> bundle(String text) {
        Matcher first = COUNT_FIRST.matcher(text);
        if (first.matches()) {
            return Optional.of(new Bundle(Integer.parseInt(first.group(1)), first.group(2)));
        }
        Matcher last = COUNT_LAST.matcher(text);
        return last.matches() && !last.group(1).matches("(?i)[\\d.,]*|.*base.*")
                ? Optional.of(new Bundle(Integer.parseInt(last.group(2)), last.group(1)))
                : Optional.empty();
    }

    /** Returns the one rate that a label such as "OC-48 backbone" states, and nothing for a range or a bound. */
    public static Optional<String> inLabel(String label) {
        String text = Texts.plain(label);
        Matcher rate = IN_TEXT.matcher(text);
        return rate.find()
                        && !VAGUE.matcher(text.substring(0, rate.start()) + " " + text.substring(rate.end()))
                                .find()
                ? Optional.of(rate.group())
                : Optional.empty();
    }
}
