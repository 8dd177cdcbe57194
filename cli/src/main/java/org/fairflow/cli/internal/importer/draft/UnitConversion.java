package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.RateUnit;
import org.fairflow.engine.internal.scenario.Units;
import org.fairflow.engine.internal.text.Quantity;

/** Brings the numbers of all the files and flags into the one unit of the scenario. */
final class UnitConversion {
    private final Units units;

    /** Takes the unit that was named for bare rates, or else Mbit/s if any of the amounts has a unit, or else none. */
    UnitConversion(String unitOfBare, Stream<Amount> amounts) {
        if (!unitOfBare.isEmpty()) {
            try {
                units = new Units(Units.named(unitOfBare), true);
            } catch (InvalidInputException e) {
                throw new InvalidInputException("--unit", String.valueOf(e.getMessage()));
            }
        } else if (amounts.anyMatch(amount -> !amount.quantity().unit().isEmpty())) {
            units = new Units(RateUnit.MBIT_PER_SECOND, false);
        } else {
            units = new Units(RateUnit.NONE, true);
        }
    }

    RateUnit unit() {
        return units.unit();
    }

    /** Returns an amount as the value of a key. */
    BigDecimal of(ImportKey key, Amount amount) {
        Quantity quantity = amount.as(key);
        if (key.countsBits()
                && !units.bareAllowed()
                && quantity.unit().isEmpty()
                && quantity.number().signum() != 0) {
            throw new InvalidInputException(
                    amount.place() + ": " + quantity.number()
                            + " has no unit while other values have one; give it a unit, or name the unit of bare rates with --unit");
        }
        try {
            return units.convert(quantity, key.measure()).stripTrailingZeros();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(amount.place() + ": " + e.getMessage());
        }
    }

    Map<ImportKey, BigDecimal> of(Map<ImportKey, Amount> amounts) {
        Map<ImportKey, BigDecimal> values = new EnumMap<>(ImportKey.class);
        amounts.forEach((key, amount) -> values.put(key, of(key, amount)));
        return values;
    }
}
