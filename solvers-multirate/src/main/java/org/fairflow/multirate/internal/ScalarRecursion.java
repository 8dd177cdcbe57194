package org.fairflow.multirate.internal;

/** The recursion for one point at a time. */
final class ScalarRecursion implements RecursionKernel {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public int advance(int[] demands, double[] loads, double[] ring, double[] sums, int from, int to) {
        int mask = ring.length - 1;
        double mass = sums[0];
        double area = sums[1];
        int n = from;
        while (n < to && mass <= CEILING) {
            n++;
            double sum = FLOOR;
            for (int j = 0; j < demands.length; j++) {
                sum += loads[j] * ring[(n - demands[j]) & mask];
            }
            double p = sum * (1.0 / n);
            ring[n & mask] = p;
            area += mass;
            mass += p;
        }
        sums[0] = mass;
        sums[1] = area;
        return n;
    }
}
