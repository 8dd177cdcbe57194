package org.fairflow.engine.internal.text;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.fairflow.core.InvalidInputException;

/** What the numbers of a table prove about the meaning of {@code 1,250} and {@code 1.250}. */
final class DecimalEvidence {
    private final char separator;
    private final Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);

    /** The columns with a number such as 1,200, and those with one such as 100. */
    private final BitSet padded = new BitSet();

    private final BitSet whole = new BitSet();
    private String doubtful = "";

    DecimalEvidence(char separator) {
        this.separator = separator;
    }

    /** Takes in a cell that was written as text. */
    void add(int column, String cell) {
        Quantity.evidence(cell).ifPresent(proven::add);
        String digits = Quantity.digits(cell);
        if (Quantity.isAmbiguous(cell)) {
            doubtful = cell;
            if (digits.contains(",") && digits.endsWith("0")) {
                padded.set(column);
            }
        } else if (!digits.isEmpty() && digits.length() <= 3 && digits.chars().allMatch(Character::isDigit)) {
            whole.set(column);
        }
    }

    /** Returns the decimal mark of the table that {@code name} names. */
    DecimalMark mark(String name) {
        if (separator == 0 && proven.contains(DecimalMark.COMMA)) {
            // The stored numbers of a workbook have a point, so text with decimal commas must leave no doubt itself.
            if (!doubtful.isEmpty()) {
                throw new InvalidInputException(
                        name + ": '" + doubtful
                                + "' is stored as text, and its mark could group thousands or mark decimals; store it as a number");
            }
            return DecimalMark.LIKELY_POINT;
        }
        if (proven.size() == 1) {
            return proven.iterator().next();
        }
        // Whoever pads 1.2 to 1,200 also pads 100, so a column that holds both groups its thousands.
        if (proven.isEmpty() && separator == ',' && padded.intersects(whole)) {
            return DecimalMark.POINT;
        }
        return separator == ';' ? DecimalMark.LIKELY_COMMA : DecimalMark.LIKELY_POINT;
    }
}
