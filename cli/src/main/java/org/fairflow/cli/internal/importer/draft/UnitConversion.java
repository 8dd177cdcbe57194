package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.List;
import org.fairflow.cli.internal.importer.inventory.Inventory.Amount;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.RateUnit;
import org.fairflow.engine.internal.scenario.Keys;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.Units;

/** Brings the numbers of all the files and flags into the one unit of the scenario. */
public final class UnitConversion {
    private final Units units;

    /** Takes the unit that was named for bare rates, or else Mbit/s if any of the amounts has a unit, or else none. */
    public UnitConversion(String unitOfBare, List<Amount> amounts) {
        if (!unitOfBare.isEmpty()) {
            units = new Units(Units.named(unitOfBare), true);
        } else if (amounts.stream().anyMatch(amount -> !amount.quantity().unit().isEmpty())) {
            units = new Units(RateUnit.MBIT_PER_SECOND, false);
        } else {
            units = new Units(RateUnit.NONE, true);
        }
    }

    /** Returns whether a key holds a rate or a size. */
    public static boolean countsBits(String key) {
        Measure measure = Keys.measure(key).orElseThrow();
        return measure == Measure.RATE || measure == Measure.SIZE;
    }

    public RateUnit unit() {
        return units.unit();
    }

    /** Returns the value of a scenario's key, which is positive, or for a load not negative. */
    public BigDecimal of(String key, Amount amount) {
        BigDecimal number = amount.quantity().number();
        if (number.signum() < (Keys.LOADS.contains(key) ? 0 : 1)) {
            throw new InvalidInputException(
                    amount.place() + ": the " + key + " is " + number + "; give a number above 0");
        }
        if (countsBits(key) && !units.bareAllowed() && amount.quantity().unit().isEmpty() && number.signum() != 0) {
            throw new InvalidInputException(
                    amount.place() + ": " + number
                            + " has no unit while other values have one; give it a unit, or name the unit of bare rates with --unit");
        }
        try {
            return units.convert(amount.quantity(), Keys.measure(key).orElseThrow());
        } catch (InvalidInputException e) {
            throw new InvalidInputException(amount.place() + ": " + e.getMessage());
        }
    }
}
