package org.fairflow.engine.internal.sweep.summary;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The mean and the quantiles of finite numbers, in bounded memory. The first numbers are kept, and give exact quantiles;
 * more than that go to a histogram. No figure depends on the order of the numbers, or on how parts were merged.
 */
public final class Statistics {
    private final int room;
    private final ExactSum sum = new ExactSum();
    private final LogHistogram positive;
    private final LogHistogram negative;
    private long zeros;
    private double[] kept = {};
    private int keptCount;
    private boolean sorted;

    /** Prepares to keep {@code room} numbers, or else as many bins. It is a power of two. */
    public Statistics(int room) {
        this.room = room;
        positive = new LogHistogram(room);
        negative = new LogHistogram(room);
    }

    public void add(double value) {
        sum.add(value);
        place(value + 0.0);
    }

    private void place(double value) {
        if (count() >= room) {
            binAll();
            bin(value);
            return;
        }
        if (keptCount == kept.length) {
            kept = Arrays.copyOf(kept, Math.min(room, Math.max(8, 2 * keptCount)));
        }
        kept[keptCount++] = value;
        sorted = false;
    }

    private void binAll() {
        if (keptCount > 0) {
            Arrays.stream(kept, 0, keptCount).forEach(this::bin);
            kept = new double[0];
            keptCount = 0;
        }
    }

    private void bin(double value) {
        if (value == 0) {
            zeros++;
        } else {
            (value > 0 ? positive : negative).add(Math.abs(value));
        }
    }

    public long count() {
        return keptCount + zeros + positive.total() + negative.total();
    }

    /** Returns the mean, rounded only once. There must be a number. */
    public double mean() {
        return sum.dividedBy(count());
    }

    /** Returns the quantile at {@code share}, linear between neighbouring ranks. At 0 and 1 it is always exact. */
    public double quantile(double share) {
        if (!sorted) {
            Arrays.sort(kept, 0, keptCount);
            sorted = true;
        }
        double rank = share * (double) (count() - 1);
        long below = (long) rank;
        double low = at(below);
        return rank == (double) below ? low : low + (rank - (double) below) * (at(below + 1) - low);
    }

    private double at(long rank) {
        if (keptCount > 0) {
            return kept[(int) rank];
        }
        long above = rank - negative.total();
        return above < 0 ? -negative.at(-above - 1) : above < zeros ? 0 : positive.at(above - zeros);
    }

    /** Returns a bound on the relative error of the quantiles that are above 1e-307, where doubles have all their digits. */
    public double error() {
        return Math.max(positive.error(), negative.error());
    }

    void write(DataOutput out) throws IOException {
        sum.write(out);
        out.writeLong(zeros);
        positive.write(out);
        negative.write(out);
        out.writeInt(keptCount);
        for (int k = 0; k < keptCount; k++) {
            out.writeDouble(kept[k]);
        }
    }

    /** Adds statistics with as much room that were written. */
    void merge(DataInput in) throws IOException {
        sum.merge(in);
        zeros += in.readLong();
        positive.merge(in);
        negative.merge(in);
        if (count() > keptCount) {
            binAll();
        }
        for (int left = in.readInt(); left > 0; left--) {
            place(in.readDouble());
        }
    }
}
