package org.fairflow.lp.internal.continuous;

/**
 * Decides how many of a sample's flows lie in the first half of the unit cube.
 *
 * <p>Where the halves are separate cells, the balance function is largest when the flows crowd into one of them, which
 * independent draws almost never do. So the count follows an even mixture of its binomial law and the uniform one.
 */
final class Strata {
    private final double[] cumulative;
    private final double[] weights;

    Strata(int flows) {
        cumulative = new double[flows + 1];
        weights = new double[flows + 1];
        double binomial = Math.scalb(1.0, -flows);
        double sum = 0;
        for (int count = 0; count <= flows; count++) {
            double chance = (binomial + 1.0 / (flows + 1)) / 2;
            sum += chance;
            cumulative[count] = sum;
            weights[count] = binomial / chance;
            binomial *= (double) (flows - count) / (count + 1);
        }
    }

    /** Returns the count that a uniform number draws. */
    int count(double uniform) {
        int count = 0;
        while (count < cumulative.length - 1 && cumulative[count] < uniform) {
            count++;
        }
        return count;
    }

    /** Returns the weight of a sample with that count, which undoes the bias and is at most 2. */
    double weight(int count) {
        return weights[count];
    }
}
