package org.fairflow.core.internal.model;

import org.fairflow.core.CapacitySet;
import org.fairflow.core.internal.Checks;

/** The L^α ellipsoid Σ (φᵢ/aᵢ)^α ≤ 1 of Bonald, Penttinen and Virtamo (2006), section 4.2. */
public final class Ellipsoid implements CapacitySet {
    private final double exponent;
    private final double[] axes;

    public Ellipsoid(double exponent, double[] axes) {
        this.exponent = Checks.atLeast("ellipsoid.exponent", exponent, 1);
        this.axes = axes.clone();
    }

    public double exponent() {
        return exponent;
    }

    public double axis(int trafficClass) {
        return axes[trafficClass];
    }

    @Override
    public double gauge(double[] rates) {
        double largest = 0;
        for (int i = 0; i < axes.length; i++) {
            largest = Math.max(largest, rates[i] / axes[i]);
        }
        if (largest == 0) {
            return 0;
        }
        double sum = 0;
        for (int i = 0; i < axes.length; i++) {
            sum += StrictMath.pow(rates[i] / axes[i] / largest, exponent);
        }
        return largest * StrictMath.pow(sum, 1 / exponent);
    }
}
