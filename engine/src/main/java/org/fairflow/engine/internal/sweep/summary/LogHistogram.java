package org.fairflow.engine.internal.sweep.summary;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Counts positive numbers in bins of nearly equal ratio. A number's bin is the leading bits of its double: as many as let
 * the bins cover the range so far. The bins thus follow from the least and greatest number, in whatever order they came.
 */
final class LogHistogram {
    private static final int FRACTION_BITS = 52;

    /** Bin {@code bits >> shift} is at that number modulo the length. */
    private long[] counts = {};

    private final int bins;
    private int shift;
    private long least = Long.MAX_VALUE;
    private long most;
    private long total;

    /** Takes a number of bins that is a power of two. */
    LogHistogram(int bins) {
        this.bins = bins;
    }

    long total() {
        return total;
    }

    void add(double value) {
        long bits = Double.doubleToRawLongBits(value);
        cover(bits);
        count(bits, 1);
    }

    private void count(long bits, long count) {
        counts[place(bits >> shift)] += count;
        total += count;
    }

    private int place(long bin) {
        return (int) bin & (bins - 1);
    }

    private void cover(long bits) {
        if (bits >= least && bits <= most) {
            return;
        }
        int wider = shift;
        while ((Math.max(most, bits) >> wider) - (Math.min(least, bits) >> wider) >= bins) {
            wider++;
        }
        if (counts.length == 0 || wider > shift) {
            long[] merged = new long[bins];
            for (long bin = least >> shift; bin <= most >> shift; bin++) {
                merged[place(bin >> (wider - shift))] += counts[place(bin)];
            }
            counts = merged;
            shift = wider;
        }
        least = Math.min(least, bits);
        most = Math.max(most, bits);
    }

    /** Returns about the number that has {@code rank} others below it, taking those of a bin to be evenly spread. */
    double at(long rank) {
        if (rank == 0 || rank == total - 1) {
            return Double.longBitsToDouble(rank == 0 ? least : most);
        }
        long bin = least >> shift;
        long left = rank;
        for (; left >= counts[place(bin)]; bin++) {
            left -= counts[place(bin)];
        }
        double low = Double.longBitsToDouble(Math.max(least, bin << shift));
        double high = Double.longBitsToDouble(Math.min(most, ((bin + 1) << shift) - 1));
        return low + (high - low) * ((double) left + 0.5) / (double) counts[place(bin)];
    }

    /** Returns a bound on the relative error of {@link #at}: the greatest width of a bin over its lower end. */
    double error() {
        return shift == 0
                ? 0
                : shift <= FRACTION_BITS
                        ? Math.scalb(1.0, shift - FRACTION_BITS)
                        : Math.scalb(1.0, 1 << (shift - FRACTION_BITS)) - 1;
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(least);
        out.writeLong(most);
        out.writeInt(shift);
        for (long bin = least >> shift; bin <= most >> shift; bin++) {
            out.writeLong(counts[place(bin)]);
        }
    }

    /** Adds a histogram with as many bins that was written. */
    void merge(DataInput in) throws IOException {
        long from = in.readLong();
        long to = in.readLong();
        int width = in.readInt();
        if (from <= to) {
            cover(from);
            cover(to);
        }
        for (long bin = from >> width; bin <= to >> width; bin++) {
            count(bin << width, in.readLong());
        }
    }
}
