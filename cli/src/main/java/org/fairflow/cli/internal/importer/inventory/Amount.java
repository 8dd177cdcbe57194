package org.fairflow.cli.internal.importer.inventory;

import java.math.BigDecimal;
import java.util.Optional;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;

/**
 * A number as it was written. It is read only when it is needed, so a fault in one that is not used does no harm.
 *
 * @param unitIfBare the unit that its heading or its file gives, or an empty string
 */
public record Amount(String text, DecimalMark mark, String unitIfBare, String place) {
    public Quantity quantity() {
        try {
            Quantity read = Quantity.parse(text, mark);
            return read.unit().isEmpty() ? new Quantity(read.number(), unitIfBare) : read;
        } catch (InvalidInputException e) {
            boolean settled = Quantity.isAmbiguous(text) && !place.startsWith("--");
            throw new InvalidInputException(
                    place + ": " + e.getMessage() + (settled ? ", or give --decimal-mark point or comma" : ""));
        }
    }

    /** Returns the quantity as the value of a key: above 0, or for a load, a count or a price at least 0. */
    public Quantity as(ImportKey key) {
        Quantity quantity = quantity();
        boolean mayBeZero = key.isLoad() || key == ImportKey.SUBSCRIBERS || key == ImportKey.PRICE;
        if (quantity.number().signum() < (mayBeZero ? 0 : 1)) {
            throw new InvalidInputException(place + ": the " + key.word() + " is " + quantity.number()
                    + (mayBeZero ? "; give a number of 0 or more" : "; give a number above 0"));
        }
        return quantity;
    }

    /** Returns the number in bits, bits per second or the like, or as it is if it is bare. Nothing, if it is not one. */
    public Optional<BigDecimal> value(Measure measure) {
        try {
            return Optional.of(measure.inBaseUnit(quantity()));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    /** Returns the same number with a unit, unless it has one. */
    public Amount orIn(String unit) {
        return unitIfBare.isEmpty() ? new Amount(text, mark, unit, place) : this;
    }

    /** Returns another number in the same unit and at the same place. */
    public Amount withNumber(BigDecimal number) {
        return new Amount(number.toPlainString(), DecimalMark.POINT, quantity().unit(), place);
    }
}
