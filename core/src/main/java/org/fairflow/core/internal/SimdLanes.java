package org.fairflow.core.internal;

import jdk.incubator.vector.DoubleVector;

/** Touches the Vector API, to learn whether it loads and how wide it is. */
final class SimdLanes implements Kernels.Lanes {
    @Override
    public int doubles() {
        return DoubleVector.SPECIES_PREFERRED.length();
    }
}
