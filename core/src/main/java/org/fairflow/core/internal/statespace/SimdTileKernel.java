package org.fairflow.core.internal.statespace;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link ScalarTileKernel} on the Vector API. */
final class SimdTileKernel implements TileKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    @Override
    public void fill(double value, double[] out, int at, int count) {
        DoubleVector values = DoubleVector.broadcast(SPECIES, value);
        for (int n = 0; n < count; n += WIDTH) {
            values.intoArray(out, at + n);
        }
    }

    @Override
    public void subtract(double total, double[] x, int from, double[] out, int at, int count) {
        DoubleVector totals = DoubleVector.broadcast(SPECIES, total);
        for (int n = 0; n < count; n += WIDTH) {
            totals.sub(load(x, from + n)).intoArray(out, at + n);
        }
    }

    @Override
    public void add(double[] base, double a, double[] x, double b, double[] y, double[] out, int length) {
        for (int n = 0; n < length; n += WIDTH) {
            load(base, n).add(load(x, n).mul(a).add(load(y, n).mul(b))).intoArray(out, n);
        }
    }

    @Override
    public void raise(double[] base, double a, double[] x, double b, double[] y, double[] out, int length) {
        for (int n = 0; n < length; n += WIDTH) {
            DoubleVector sum =
                    load(base, n).add(load(x, n).mul(a).add(load(y, n).mul(b)));
            DoubleVector old = load(out, n);
            old.blend(sum, old.lt(sum)).intoArray(out, n);
        }
    }

    @Override
    public void raisePerFlow(double a, double[] x, double[] flows, double[] out, int length) {
        for (int n = 0; n < length; n += WIDTH) {
            load(out, n).max(load(x, n).mul(a).div(load(flows, n).max(1))).intoArray(out, n);
        }
    }

    @Override
    public void flushAndSum(double[] x, int length, double[] sums, int at) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector negligible = DoubleVector.broadcast(SPECIES, NEGLIGIBLE);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = load(sums, at + lane);
            for (int n = lane; n < length; n += LANES) {
                DoubleVector value = load(x, n);
                DoubleVector kept = value.blend(zero, value.lt(negligible));
                kept.intoArray(x, n);
                sum = sum.add(kept);
            }
            sum.intoArray(sums, at + lane);
        }
    }

    @Override
    public void dot(double[] x, double[] y, int length, double[] sums, int at) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = load(sums, at + lane);
            for (int n = lane; n < length; n += LANES) {
                sum = sum.add(load(x, n).mul(load(y, n)));
            }
            sum.intoArray(sums, at + lane);
        }
    }

    private static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(SPECIES, values, at);
    }
}
