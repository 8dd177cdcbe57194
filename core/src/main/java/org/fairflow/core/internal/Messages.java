package org.fairflow.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;

/** The wording that messages and files share. Nothing here depends on the locale. */
public final class Messages {
    private static final int LISTED = 8;
    private static final int LONGEST_COMPARED = 200;

    private Messages() {}

    /** Returns a constant as files and flags spell it: {@code state-space}, but {@code mean_flows} for a metric. */
    public static String key(Enum<?> constant) {
        String lower = constant.name().toLowerCase(Locale.ROOT);
        return constant instanceof Metric ? lower : lower.replace('_', '-');
    }

    /** Returns the constant spelled {@code text}, in any letter case and with either a hyphen or an underscore. */
    public static <E extends Enum<E>> Optional<E> constant(Class<E> type, String text) {
        String name = text.strip().replace('-', '_');
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(name)) {
                return Optional.of(constant);
            }
        }
        return Optional.empty();
    }

    /** Returns a number to ten significant digits, for a message. */
    public static String number(double value) {
        return number(value, 10);
    }

    /** Returns a number to at most {@code digits} significant digits. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "an undefined value" : value > 0 ? "infinity" : "minus infinity";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 13
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Returns a rate with its unit, for a message. */
    public static String rate(double value, RateUnit unit) {
        return unit == RateUnit.NONE ? number(value) : number(value) + " " + unit.symbol();
    }

    /** Returns the first few names, quoted, and how many more there are. */
    public static String list(Collection<String> names) {
        return list(names, LISTED);
    }

    /** Returns at most {@code most} names, quoted, and how many more there are. */
    public static String list(Collection<String> names, int most) {
        String first = names.stream().limit(most).map(name -> "'" + name + "'").collect(Collectors.joining(", "));
        return names.size() > most ? first + " and " + (names.size() - most) + " more" : first;
    }

    /** Says that no {@code kind} of thing is called {@code name}, and gives the nearest of the known names. */
    public static String unknown(String kind, String name, Collection<String> known) {
        String fault = "unknown " + kind + " '" + name + "'";
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : known) {
            int distance = editDistance(comparable(name), comparable(candidate));
            if (distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        if (nearest == null) {
            return fault + "; there is none here";
        }
        return least <= Math.max(2, name.length() / 3) || known.size() == 1
                ? fault + "; did you mean '" + nearest + "'?"
                : fault + "; the nearest is '" + nearest + "', among " + list(known);
    }

    private static String comparable(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    }

    private static int editDistance(String from, String to) {
        int[] row = new int[to.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
