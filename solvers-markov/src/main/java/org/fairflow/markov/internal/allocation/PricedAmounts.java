package org.fairflow.markov.internal.allocation;

/** The positive unknowns of an interior-point method with their prices, the steps of both, and the scale of their products (0 if not in use). */
final class PricedAmounts {
    /** The most by which μ or a scale falls in one step. */
    static final double REDUCTION = 0.05;

    final double[] amount;
    final double[] price;
    final double[] amountStep;
    final double[] priceStep;
    final double[] scale;

    PricedAmounts(int size) {
        amount = new double[size];
        price = new double[size];
        amountStep = new double[size];
        priceStep = new double[size];
        scale = new double[size];
    }

    /** Returns the largest relative distance of a product from μ times its scale. */
    double offPath(double mu) {
        double worst = 0;
        for (int k = 0; k < scale.length; k++) {
            worst = scale[k] > 0 ? Math.max(worst, Math.abs(amount[k] * price[k] / (mu * scale[k]) - 1)) : worst;
        }
        return worst;
    }

    /** Lowers a scale to a value, unless it is near enough already, and returns whether it did. */
    boolean lower(int k, double value) {
        boolean far = scale[k] == 0 || scale[k] > 10 * value;
        scale[k] = far ? Math.max(value, REDUCTION * scale[k]) : scale[k];
        return far;
    }

    /** Sets the step of a price so that the product becomes μ times its scale. */
    void follow(int k, double mu) {
        priceStep[k] = (mu * scale[k] - price[k] * amountStep[k]) / amount[k] - price[k];
    }

    /** Returns the largest share of any value that a full step takes away. */
    double shrinkage() {
        double most = 0;
        for (int k = 0; k < scale.length; k++) {
            if (scale[k] > 0) {
                most = Math.max(most, Math.max(-amountStep[k] / amount[k], -priceStep[k] / price[k]));
            }
        }
        return most;
    }

    void advance(double length) {
        for (int k = 0; k < scale.length; k++) {
            if (scale[k] > 0) {
                amount[k] += length * amountStep[k];
                price[k] += length * priceStep[k];
            }
        }
    }
}
