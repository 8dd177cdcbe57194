package org.fairflow.engine.internal.sweep.points;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.Units;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Texts;

/**
 * Reads the values that a list, a range or a column gives to one parameter.
 *
 * @param changes whether a percentage is a change, as it is among values of {@code scale} of which any has a sign
 */
record Values(Parameter parameter, Units units, DecimalMark mark, boolean changes) {
    /** Returns a reader of values that were typed together. */
    static Values typed(Parameter parameter, Units units, List<String> values) {
        return new Values(
                parameter,
                units,
                DecimalMark.LIKELY_POINT,
                values.stream().anyMatch(value -> isChange(parameter, value)));
    }

    static boolean isChange(Parameter parameter, String value) {
        return parameter.equals(Parameter.SCALE) && Parameter.isChange(value);
    }

    /** Returns whether a value of the parameter stays text, as a word or a percentage of each tunnel does. */
    static boolean isWord(Parameter parameter, String value) {
        return parameter.measure().isEmpty()
                || (parameter.measure().get() == Measure.RATE && value.strip().endsWith("%"));
    }

    /** Splits at the commas that are outside brackets. */
    static List<String> split(String list) {
        List<String> items = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int k = 0; k <= list.length(); k++) {
            if (k == list.length() || (list.charAt(k) == ',' && depth == 0)) {
                items.add(Texts.clean(list.substring(start, k)));
                start = k + 1;
            } else if ("[{".indexOf(list.charAt(k)) >= 0
                    && (depth > 0 || list.substring(start, k).isBlank())) {
                depth++;
            } else if ("]}".indexOf(list.charAt(k)) >= 0 && depth > 0) {
                depth--;
            }
        }
        return items;
    }

    /** Returns a value in the model's units. */
    BigDecimal exact(String text) {
        boolean unsigned = changes && text.strip().endsWith("%") && !Parameter.isChange(text);
        BigDecimal number = parameter.convert(unsigned ? "+" + text.strip() : text, mark, units);
        if (number.precision() - number.scale() > Double.MAX_EXPONENT / 4 && !Double.isFinite(number.doubleValue())) {
            throw new InvalidInputException("'" + text + "' is out of range; keep numbers below 1e100");
        }
        return number;
    }

    double number(String text) {
        return exact(text).doubleValue();
    }
}
