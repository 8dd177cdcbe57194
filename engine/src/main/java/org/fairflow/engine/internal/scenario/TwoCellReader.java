package org.fairflow.engine.internal.scenario;

import org.fairflow.core.ContinuousModel;
import org.fairflow.core.RateUnit;

/** Reads {@code model: two-cell}. */
final class TwoCellReader {
    private TwoCellReader() {}

    static ContinuousModel read(Fields scenario) {
        if (scenario.units().unit() != RateUnit.NONE) {
            throw scenario.fault("is of two cells, whose rates are in bits per second per hertz; remove the units");
        }
        return ContinuousModel.twoCell(
                scenario.get(Key.ATTENUATION).number(),
                scenario.get(Key.NOISE).number(),
                scenario.get(Key.LOAD).number(),
                scenario.get(Key.POSITIONS).numbers().stream()
                        .mapToDouble(x -> x)
                        .toArray());
    }
}
