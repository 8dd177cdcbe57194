package org.fairflow.engine.internal.scenario;

import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.RateUnit;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.jspecify.annotations.Nullable;

/** Finds the units of a scenario: those that it declares, or else bits if any rate or size has a unit, or else none. */
final class UnitReader {
    private static final Units NONE = new Units(RateUnit.NONE, true);

    private UnitReader() {}

    static Units read(ScenarioNode.Mapping root) {
        ScenarioNode declared = Items.child(root, Key.UNIT.spelling());
        if (declared != null && !(declared instanceof ScenarioNode.Null)) {
            Value unit = Value.top(root, Key.NETWORK, NONE).entry(root.values().indexOf(declared), Key.UNIT);
            return new Units(unit.checked(() -> Units.named(unit.text())), true);
        }
        boolean found = hasUnit(root, Key.NETWORK) || hasUnit(root, Key.CROSS_PROTECT) || hasUnit(root, Key.TWO_CELL);
        return found ? new Units(RateUnit.BIT_PER_SECOND, false) : NONE;
    }

    /** Returns whether a rate or size at or below the node is written with a unit that is known. */
    private static boolean hasUnit(ScenarioNode node, @Nullable Key key) {
        if (key == null) {
            return false;
        }
        if (node instanceof ScenarioNode.Mapping map) {
            for (int k = 0; k < map.keys().size(); k++) {
                Key inner =
                        key.form().isByName() ? key : Keys.find(key, map.keys().get(k));
                if (hasUnit(map.values().get(k), inner)) {
                    return true;
                }
            }
        } else if (node instanceof ScenarioNode.Sequence list) {
            for (ScenarioNode item : list.items()) {
                if (hasUnit(item, key)) {
                    return true;
                }
            }
        } else if (node instanceof ScenarioNode.Text text) {
            Measure measure = key.form().measure().orElse(Measure.NUMBER);
            return (measure == Measure.RATE || measure == Measure.SIZE) && hasUnit(text.text());
        }
        return false;
    }

    private static boolean hasUnit(String text) {
        boolean letters = false;
        for (int k = 0; k < text.length(); k++) {
            letters |= Character.isLetter(text.charAt(k));
        }
        if (!letters) {
            return false;
        }
        for (Measure measure : List.of(Measure.RATE, Measure.SIZE)) {
            try {
                Quantity quantity = Quantity.parse(text, DecimalMark.POINT);
                measure.inBaseUnit(quantity);
                return !quantity.unit().isEmpty();
            } catch (InvalidInputException e) {
                // The reader reports the fault at its place.
            }
        }
        return false;
    }
}
