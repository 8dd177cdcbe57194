package org.fairflow.engine.internal.scenario;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.RateUnit;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;

/**
 * How a scenario writes its rates and sizes.
 *
 * @param unit the unit of the model and its results
 * @param bareAllowed whether a number without a unit is in that unit, or is an error
 */
public record Units(RateUnit unit, boolean bareAllowed) implements Serializable {
    /** Returns the unit that {@code text} names, in any spelling that a rate may use. */
    public static RateUnit named(String text) {
        double bits =
                Measure.RATE.inBaseUnit(new Quantity(BigDecimal.ONE, text)).doubleValue();
        for (RateUnit unit : RateUnit.values()) {
            if (unit != RateUnit.NONE && unit.bitsPerSecond() == bits) {
                return unit;
            }
        }
        throw new InvalidInputException("results cannot be given in '" + text + "'; use one of"
                + Arrays.stream(RateUnit.values()).map(RateUnit::symbol).collect(Collectors.joining(" ")));
    }

    /** Reads the rate that a flag gives. */
    public double rate(String flag, String text) {
        try {
            return convert(Quantity.parse(text, DecimalMark.LIKELY_POINT), Measure.RATE)
                    .doubleValue();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(flag, String.valueOf(e.getMessage()));
        }
    }

    /** Returns a quantity in the model's units, exactly where that is a finite decimal. */
    public BigDecimal convert(Quantity quantity, Measure measure) {
        BigDecimal base = measure.inBaseUnit(quantity);
        if (measure != Measure.RATE && measure != Measure.SIZE) {
            return base;
        }
        if (quantity.unit().isEmpty()) {
            if (!bareAllowed && base.signum() != 0) {
                throw new InvalidInputException(base + " has no unit while other values have one; give it a unit, or"
                        + " add a top-level key such as unit: Mbit/s");
            }
            return base;
        }
        if (unit == RateUnit.NONE) {
            throw new InvalidInputException("'" + quantity.number() + " " + quantity.unit() + "' has a unit while the"
                    + " scenario is unitless; drop the unit, or add a top-level key such as unit: Mbit/s");
        }
        return base.divide(BigDecimal.valueOf((long) unit.bitsPerSecond()), MathContext.DECIMAL128);
    }
}
