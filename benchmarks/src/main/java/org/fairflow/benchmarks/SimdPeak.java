package org.fairflow.benchmarks;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Twelve independent chains, which hide the latency of the arithmetic and fit sixteen registers. */
final class SimdPeak implements ConvolutionBenchmark.Peak {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    @Override
    public double separate(int operations) {
        DoubleVector x = DoubleVector.broadcast(SPECIES, 0.5 + 1.0 / operations);
        DoubleVector a0 = x.add(1.0);
        DoubleVector a1 = x.add(2.0);
        DoubleVector a2 = x.add(3.0);
        DoubleVector a3 = x.add(4.0);
        DoubleVector a4 = x.add(5.0);
        DoubleVector a5 = x.add(6.0);
        DoubleVector a6 = x.add(7.0);
        DoubleVector a7 = x.add(8.0);
        DoubleVector a8 = x.add(9.0);
        DoubleVector a9 = x.add(10.0);
        DoubleVector a10 = x.add(11.0);
        DoubleVector a11 = x.add(12.0);
        for (int k = operations / (12 * SPECIES.length()); k > 0; k--) {
            a0 = a0.mul(x).add(x);
            a1 = a1.mul(x).add(x);
            a2 = a2.mul(x).add(x);
            a3 = a3.mul(x).add(x);
            a4 = a4.mul(x).add(x);
            a5 = a5.mul(x).add(x);
            a6 = a6.mul(x).add(x);
            a7 = a7.mul(x).add(x);
            a8 = a8.mul(x).add(x);
            a9 = a9.mul(x).add(x);
            a10 = a10.mul(x).add(x);
            a11 = a11.mul(x).add(x);
        }
        return a0.add(a1)
                .add(a2)
                .add(a3)
                .add(a4)
                .add(a5)
                .add(a6)
                .add(a7)
                .add(a8)
                .add(a9)
                .add(a10)
                .add(a11)
                .lane(0);
    }

    @Override
    public double fused(int operations) {
        DoubleVector x = DoubleVector.broadcast(SPECIES, 0.5 + 1.0 / operations);
        DoubleVector a0 = x.add(1.0);
        DoubleVector a1 = x.add(2.0);
        DoubleVector a2 = x.add(3.0);
        DoubleVector a3 = x.add(4.0);
        DoubleVector a4 = x.add(5.0);
        DoubleVector a5 = x.add(6.0);
        DoubleVector a6 = x.add(7.0);
        DoubleVector a7 = x.add(8.0);
        DoubleVector a8 = x.add(9.0);
        DoubleVector a9 = x.add(10.0);
        DoubleVector a10 = x.add(11.0);
        DoubleVector a11 = x.add(12.0);
        for (int k = operations / (12 * SPECIES.length()); k > 0; k--) {
            a0 = x.fma(x, a0);
            a1 = x.fma(x, a1);
            a2 = x.fma(x, a2);
            a3 = x.fma(x, a3);
            a4 = x.fma(x, a4);
            a5 = x.fma(x, a5);
            a6 = x.fma(x, a6);
            a7 = x.fma(x, a7);
            a8 = x.fma(x, a8);
            a9 = x.fma(x, a9);
            a10 = x.fma(x, a10);
            a11 = x.fma(x, a11);
        }
        return a0.add(a1)
                .add(a2)
                .add(a3)
                .add(a4)
                .add(a5)
                .add(a6)
                .add(a7)
                .add(a8)
                .add(a9)
                .add(a10)
                .add(a11)
                .lane(0);
    }
}
