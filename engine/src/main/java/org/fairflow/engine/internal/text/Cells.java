package org.fairflow.engine.internal.text;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;

/** Single values as CSV and JSON hold them. */
public final class Cells {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private Cells() {}

    /** Returns the shortest text that reads back as the finite value. It is the same on every JDK. */
    public static String number(double value) {
        return isWhole(value) ? Long.toString((long) value) : NumberOutput.toString(value, true);
    }

    /** Returns whether a value is written without a point or an exponent. */
    public static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15;
    }

    /** Returns text as a CSV cell. What a spreadsheet would run as a formula gets a leading apostrophe. */
    public static String csv(String text) {
        String visible = text.stripLeading();
        boolean formula = !visible.isEmpty()
                && (FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0 || FORMULA_STARTS.indexOf(text.charAt(0)) >= 0);
        String cell = formula ? "'" + text : text;
        for (int k = 0; k < cell.length(); k++) {
            if (",;\t\"\r\n".indexOf(cell.charAt(k)) >= 0) {
                return '"' + cell.replace("\"", "\"\"") + '"';
            }
        }
        return cell;
    }

    /** Returns text as a JSON string. */
    public static String json(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(text, quoted);
        return quoted.append('"').toString();
    }
}
