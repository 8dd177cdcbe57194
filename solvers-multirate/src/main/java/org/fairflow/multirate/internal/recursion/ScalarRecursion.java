package org.fairflow.multirate.internal.recursion;

/** The recursion for one point at a time. */
final class ScalarRecursion implements RecursionKernel {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public int advance(int[] far, double[] loads, Ring terms, double[] sums, int from, int to) {
        double[] ring = terms.values();
        int mask = ring.length - 1;
        double a3 = loads[far.length];
        double a2 = loads[far.length + 1];
        double a1 = loads[far.length + 2];
        double p2 = ring[(from - 2) & mask];
        double p3 = ring[(from - 1) & mask];
        double p4 = ring[from & mask];
        double mass = sums[0];
        double area = sums[1];
        int n = from;
        for (; n + BLOCK <= to && mass <= CEILING; n += BLOCK) {
            double s1 = FLOOR;
            double s2 = FLOOR;
            double s3 = FLOOR;
            double s4 = FLOOR;
            for (int j = 0; j < far.length; j++) {
                double a = loads[j];
                int m = n - far[j];
                s1 += a * ring[(m + 1) & mask];
                s2 += a * ring[(m + 2) & mask];
                s3 += a * ring[(m + 3) & mask];
                s4 += a * ring[(m + 4) & mask];
            }
            double p1 = step(s1 + a3 * p2 + a2 * p3, a1, p4, 1.0 / (n + 1));
            p2 = step(s2 + a3 * p3 + a2 * p4, a1, p1, 1.0 / (n + 2));
            p3 = step(s3 + a3 * p4 + a2 * p1, a1, p2, 1.0 / (n + 3));
            p4 = step(s4 + a3 * p1 + a2 * p2, a1, p3, 1.0 / (n + 4));
            ring[(n + 1) & mask] = p1;
            ring[(n + 2) & mask] = p2;
            ring[(n + 3) & mask] = p3;
            ring[(n + 4) & mask] = p4;
            area += BLOCK * mass + (3 * p1 + (p2 + p2) + p3);
            mass += (p1 + p2) + (p3 + p4);
        }
        sums[0] = mass;
        sums[1] = area;
        return n;
    }

    /** Returns p(n) from the sum over the demands above 1, the load and term of demand 1, and 1/n. */
    static double step(double sum, double load, double previous, double inverse) {
        return sum * inverse + load * inverse * previous;
    }
}
