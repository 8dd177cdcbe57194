package org.fairflow.engine.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a workbook into the text that a table would hold. */
final class WorkbookCells {
    /** What a spreadsheet shows of a double, so that a sum stored as 11.999999999999998 is 12. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private static final int MOST_PLAIN_DIGITS = 30;
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general)");
    private static final Pattern DATE = Pattern.compile("(?i)[dmyhs]");

    /** A format that shows a unit after an unscaled number, as {@code 0.0 "Gbps"} does. */
    private static final Pattern WITH_RATE =
            Pattern.compile("(?:General|[#0,.]*[#0])[\\\\ ]*\" ?([kKMGT]?(?:bps|bit/s|b/s))\"");

    /** What each number format adds to a number, or nothing if it shows a date. */
    private final Map<String, Optional<String>> suffixes = new HashMap<>();

    /** Returns a cell's text. A formula gives the value that was saved with it, or else itself. */
    String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal stored) {
            BigDecimal number = stored.round(SHOWN_DIGITS).stripTrailingZeros();
            String digits = Math.abs(number.scale()) > MOST_PLAIN_DIGITS ? number.toString() : number.toPlainString();
            return suffixes.computeIfAbsent(Objects.toString(cell.getDataFormatString(), ""), WorkbookCells::suffix)
                    .map(suffix -> digits + suffix)
                    .orElseGet(() -> date(cell.asDate()));
        }
        boolean unsaved = cell.getFormula() != null && cell.getValue() == null && cell.getType() == CellType.FORMULA;
        return unsaved ? "=" + cell.getFormula() : Texts.clean(cell.getText());
    }

    private static Optional<String> suffix(String format) {
        Matcher rate = WITH_RATE.matcher(format);
        if (rate.matches()) {
            return Optional.of(" " + rate.group(1));
        }
        return DATE.matcher(LITERAL.matcher(format).replaceAll("")).find() ? Optional.empty() : Optional.of("");
    }

    private static String date(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
