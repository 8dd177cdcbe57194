package org.fairflow.engine.internal.scenario;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.fairflow.engine.internal.text.Texts;

/** Brings the numbers of one reading of a scenario into the model's units. A large network repeats most of them. */
final class NumberReader {
    private static final int EXACT_DIGITS = 15;
    private static final int MOST_REMEMBERED = 1 << 12;

    private final Units units;
    private final Map<Form, Map<String, Double>> remembered = new EnumMap<>(Form.class);

    NumberReader(Units units) {
        this.units = units;
    }

    Units units() {
        return units;
    }

    double read(String text, Form form) {
        double plain = units.bareAllowed() ? plain(text) : Double.NaN;
        if (!Double.isNaN(plain)) {
            return plain;
        }
        Map<String, Double> known = remembered.computeIfAbsent(form, unused -> new HashMap<>());
        if (known.size() > MOST_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(
                text,
                unused -> convert(text, DecimalMark.LIKELY_POINT, form, units).doubleValue());
    }

    static BigDecimal convert(String written, DecimalMark mark, Form form, Units units) {
        if (isChange(written) && form != Form.FACTOR) {
            throw new InvalidInputException(
                    "'" + written + "' is a change, which only scale takes; write the new value");
        }
        BigDecimal number =
                units.convert(Quantity.parse(written, mark), form.measure().orElseThrow());
        return isChange(written) ? BigDecimal.ONE.add(number) : number;
    }

    static boolean isChange(String written) {
        String text = Texts.plain(written);
        return text.endsWith("%") && "+-\u2212".indexOf(text.charAt(0)) >= 0;
    }

    /** Returns the nearest double to a few digits with a point, as the quotient of two exact numbers, or else NaN. */
    private static double plain(String text) {
        int point = text.indexOf('.');
        if (text.length() > EXACT_DIGITS || point == 0) {
            return Double.NaN;
        }
        long digits = 0;
        long divisor = 1;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
                divisor *= point >= 0 && k > point ? 10 : 1;
            } else if (k != point) {
                return Double.NaN;
            }
        }
        return (double) digits / (double) divisor;
    }
}
