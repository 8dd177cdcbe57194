package org.fairflow.engine.internal.scenario;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.Quantity;

/** The kinds of number in a scenario, and the units each can be written in. */
public enum Measure {
    RATE,
    SIZE,
    TIME,
    FREQUENCY,
    /** A plain number, or a percentage. */
    NUMBER;

    private static final String PREFIXES = "kmgtp";

    /** Returns the quantity in bits per second, bits, seconds, or events per second. A bare number is unchanged. */
    public BigDecimal inBaseUnit(Quantity quantity) {
        BigDecimal number = quantity.number();
        String unit = quantity.unit().replace(" per ", "/").replace(" ", "");
        if (unit.isEmpty()) {
            return number;
        }
        return switch (this) {
            case RATE, SIZE -> number.multiply(bits(unit));
            case TIME -> number.multiply(seconds(unit, unit));
            case FREQUENCY -> {
                String period = unit.equalsIgnoreCase("hz")
                        ? "s"
                        : unit.replace("flows", "").replace("/", "");
                yield number.divide(seconds(period, unit), MathContext.DECIMAL128);
            }
            case NUMBER -> {
                if (!unit.equals("%") && !unit.equalsIgnoreCase("db")) {
                    throw unknown(unit);
                }
                yield unit.equals("%") ? number.movePointLeft(2) : number;
            }
        };
    }

    private BigDecimal bits(String unit) {
        String rest = unit;
        BigDecimal factor = BigDecimal.ONE;
        int power = PREFIXES.indexOf(Character.toLowerCase(rest.charAt(0))) + 1;
        if (power > 0) {
            boolean binary = rest.regionMatches(true, 1, "i", 0, 1);
            factor = BigDecimal.valueOf(binary ? 1024 : 1000).pow(power);
            rest = rest.substring(binary ? 2 : 1);
        }
        String amount = withoutPerSecond(rest);
        boolean perSecond = amount.length() < rest.length();
        if (this == SIZE && perSecond) {
            throw unknown(unit);
        }
        String lower = amount.toLowerCase(Locale.ROOT);
        if (lower.equals("bit") || lower.equals("bits") || amount.equals("b")) {
            return factor;
        }
        if (this == RATE && !perSecond && (amount.isEmpty() || lower.equals("hz"))) {
            return factor;
        }
        if (amount.equals("B") && rest.endsWith("S")) {
            throw new InvalidInputException(
                    "the unit '" + unit + "' could mean bits or bytes; write Mbit/s or MB/s, with the prefix you need");
        }
        if ((amount.equals("B") || lower.equals("byte") || lower.equals("bytes")) && (perSecond || this == SIZE)) {
            return factor.multiply(BigDecimal.valueOf(8));
        }
        throw unknown(unit);
    }

    private static String withoutPerSecond(String unit) {
        for (String ending : new String[] {"/s", "/sec", "/second", "ps"}) {
            if (unit.toLowerCase(Locale.ROOT).endsWith(ending)) {
                return unit.substring(0, unit.length() - ending.length());
            }
        }
        return unit;
    }

    private BigDecimal seconds(String period, String unit) {
        return new BigDecimal(
                switch (period.toLowerCase(Locale.ROOT)) {
                    case "ns" -> "1e-9";
                    case "us", "\u03BCs" -> "1e-6";
                    case "ms" -> "0.001";
                    case "s", "sec", "second", "seconds" -> "1";
                    case "min", "minute", "minutes" -> "60";
                    case "h", "hour", "hours" -> "3600";
                    case "d", "day", "days" -> "86400";
                    default -> throw unknown(unit);
                });
    }

    private InvalidInputException unknown(String unit) {
        String advice = switch (this) {
            case RATE -> "a rate takes one such as kbit/s, Mbps, Gb/s, G, or MB/s for bytes";
            case SIZE -> "a size takes one such as B, kB, MiB or Mbit";
            case TIME -> "a time takes ms, s, min or h";
            case FREQUENCY -> "an arrival rate takes /s, /min or /h";
            case NUMBER -> "write a plain number";
        };
        return new InvalidInputException("'" + unit + "' is not a unit that fits here; " + advice);
    }
}
