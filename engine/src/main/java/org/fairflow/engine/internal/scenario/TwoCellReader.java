package org.fairflow.engine.internal.scenario;

import org.fairflow.core.ContinuousModel;
import org.fairflow.core.RateUnit;

/** Reads {@code model: two-cell}. */
final class TwoCellReader {
    private TwoCellReader() {}

    static ContinuousModel read(Value root) {
        Fields scenario = ScenarioText.topLevel(root, "attenuation", "noise", "load", "positions");
        if (root.units().unit() != RateUnit.NONE) {
            throw scenario.fault("is of two cells, whose rates are in bits per second per hertz; remove the units");
        }
        return ContinuousModel.twoCell(
                scenario.get("attenuation").number(),
                scenario.get("noise").number(),
                scenario.get("load").number(),
                scenario.get("positions").numbers().stream().mapToDouble(x -> x).toArray());
    }
}
