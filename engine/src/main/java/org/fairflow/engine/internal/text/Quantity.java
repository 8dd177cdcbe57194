package org.fairflow.engine.internal.text;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fairflow.core.InvalidInputException;

/** An exact decimal and the unit written after it, which may be empty. */
public record Quantity(BigDecimal number, String unit) {
    private static final int LONGEST = 200;
    private static final int MOST_EXPONENT = 400;
    private static final String GROUPERS = " '\u2019_";

    /**
     * Reads a number with any usual decimal mark and thousands separator, and splits off its unit. The name of a rate,
     * such as 10GbE, 2x10G or OC-192, is read as that rate.
     */
    public static Quantity parse(String written, DecimalMark mark) {
        String text = Texts.plain(written).replace('\u2212', '-');
        if (!mayNameRate(text)) {
            return plain(text, mark);
        }
        LineRates.Bundle bundle = LineRates.bundle(text).orElse(new LineRates.Bundle(1, text));
        Quantity each = LineRates.megabits(bundle.each())
                .map(megabits -> new Quantity(megabits, "Mbit/s"))
                .orElseGet(() -> plain(bundle.each(), mark));
        return new Quantity(each.number.multiply(BigDecimal.valueOf(bundle.count())), LineRates.plainUnit(each.unit));
    }

    /** A quick test, so that ordinary numbers never load the regular-expression engine. */
    private static boolean mayNameRate(String text) {
        for (int k = 0; k < text.length() && text.length() <= LONGEST; k++) {
            char c = Character.toLowerCase(text.charAt(k));
            if (c == 'x'
                    || c == '*'
                    || c == '\u00D7'
                    || (k == 0 && Character.isLetter(c))
                    || (c == 'e' && k > 0 && !isDigit(text, k - 1))
                    || text.regionMatches(true, k, "gig", 0, 3)) {
                return true;
            }
        }
        return false;
    }

    private static Quantity plain(String text, DecimalMark mark) {
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int digitsEnd = endOfDigits(text, start);
        int end = endOfExponent(text, digitsEnd);
        if (digitsEnd == start || text.length() > LONGEST) {
            throw notANumber(text);
        }
        String digits = withDecimalPoint(text.substring(start, digitsEnd), mark);
        BigDecimal number;
        try {
            number = new BigDecimal(text.substring(0, start) + digits + text.substring(digitsEnd, end));
        } catch (NumberFormatException e) {
            throw notANumber(text);
        }
        if (Math.abs((long) number.scale()) > MOST_EXPONENT) {
            throw new InvalidInputException("'" + text + "' is out of range; keep numbers between 1e-100 and 1e100");
        }
        return new Quantity(number, text.substring(end).strip());
    }

    /** Returns the decimal mark that a cell proves its writer uses, if it is a number that does. */
    public static Optional<DecimalMark> evidence(String written) {
        String digits = digits(written);
        int last = lastMark(digits);
        if (last < 0 || isAmbiguous(digits, last) || !isWellGrouped(digits, decimalMark(digits, DecimalMark.POINT))) {
            return Optional.empty();
        }
        return Optional.of(decimalMark(digits, DecimalMark.POINT) == '.' ? DecimalMark.POINT : DecimalMark.COMMA);
    }

    /** Returns whether a cell starts with a number, such as 1,250, that takes a decimal mark to read. */
    public static boolean isAmbiguous(String written) {
        String digits = digits(written);
        return isAmbiguous(digits, lastMark(digits));
    }

    /** Returns the digits and marks that a cell starts with. */
    static String digits(String written) {
        String cell = Texts.plain(written);
        int start = cell.startsWith("-") ? 1 : 0;
        return cell.substring(start, endOfDigits(cell, start));
    }

    private static boolean isDigit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private static int endOfDigits(String text, int start) {
        int end = start;
        while (end < text.length()) {
            char c = text.charAt(end);
            boolean separator = c == '.' || c == ',' || (end > start && GROUPERS.indexOf(c) >= 0);
            if (!isDigit(text, end) && !(separator && isDigit(text, end + 1)) && !(c == '.' && end > start)) {
                break;
            }
            end++;
        }
        return end;
    }

    private static int endOfExponent(String text, int start) {
        if (!text.regionMatches(true, start, "e", 0, 1)) {
            return start;
        }
        int end = text.startsWith("-", start + 1) || text.startsWith("+", start + 1) ? start + 2 : start + 1;
        if (!isDigit(text, end)) {
            return start;
        }
        while (isDigit(text, end)) {
            end++;
        }
        return end;
    }

    private static String withDecimalPoint(String digits, DecimalMark mark) {
        char decimal = decimalMark(digits, mark);
        if (!isWellGrouped(digits, decimal)) {
            throw new InvalidInputException(
                    "'" + digits + "' has misplaced separators; write one number, as in 1250.5");
        }
        StringBuilder plain = new StringBuilder();
        for (int k = 0; k < digits.length(); k++) {
            if (isDigit(digits, k) || digits.charAt(k) == decimal) {
                plain.append(isDigit(digits, k) ? digits.charAt(k) : '.');
            }
        }
        return plain.toString();
    }

    private static int lastMark(String digits) {
        return Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    }

    private static char decimalMark(String digits, DecimalMark mark) {
        int last = lastMark(digits);
        if (last < 0) {
            return '.';
        }
        char found = digits.charAt(last);
        if (digits.indexOf(found) < last) {
            return found == '.' ? ',' : '.';
        }
        if (!isAmbiguous(digits, last)) {
            return found;
        }
        char usual = mark == DecimalMark.POINT || mark == DecimalMark.LIKELY_POINT ? '.' : ',';
        if (found != usual && (mark == DecimalMark.LIKELY_POINT || mark == DecimalMark.LIKELY_COMMA)) {
            String whole = digits.substring(0, last);
            String rest = digits.substring(last + 1);
            throw new InvalidInputException(
                    "'" + digits + "' is ambiguous: '" + found + "' could group thousands or mark decimals; write "
                            + whole + rest + " or " + whole + usual + rest);
        }
        return usual;
    }

    private static boolean isAmbiguous(String digits, int mark) {
        if (mark < 1 || mark > 3 || digits.length() - mark != 4 || digits.charAt(0) == '0') {
            return false;
        }
        return digits.chars().filter(c -> c < '0' || c > '9').count() == 1;
    }

    private static boolean isWellGrouped(String digits, char decimal) {
        int point = digits.indexOf(decimal);
        int end = point < 0 ? digits.length() : point;
        for (int k = 0; k < end; k++) {
            if (!isDigit(digits, k)) {
                return Grouped.DIGITS.matcher(digits.substring(0, end)).matches() && onlyDigits(digits, end + 1);
            }
        }
        return onlyDigits(digits, end + 1);
    }

    private static boolean onlyDigits(String text, int from) {
        for (int k = from; k < text.length(); k++) {
            if (!isDigit(text, k)) {
                return false;
            }
        }
        return true;
    }

    private static InvalidInputException notANumber(String text) {
        String shown = text.length() > LONGEST ? text.substring(0, 20) + "..." : text;
        if (text.startsWith("=")) {
            return new InvalidInputException(
                    "'" + shown + "' is a formula with no saved value; open the file in a spreadsheet and save it");
        }
        return new InvalidInputException("'" + shown + "' is not a finite number; write one, as in 2.5 or 1e6");
    }

    /** Held apart so that ordinary numbers never load the regular-expression engine. */
    private static final class Grouped {
        /** Groups of three, or the Indian groups of two before the last. */
        static final Pattern DIGITS = Pattern.compile("[1-9]\\d{0,2}(\\D\\d{3})+|[1-9]\\d?(\\D\\d{2})+\\D\\d{3}");
    }
}
