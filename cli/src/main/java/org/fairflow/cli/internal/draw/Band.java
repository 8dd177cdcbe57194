package org.fairflow.cli.internal.draw;

/** The area between two values at each point of a curve, with NaN where there is none. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Band(Kind kind, double[] low, double[] high) {
    /** What a band means. */
    public enum Kind {
        BOUNDS(0x1A, "Pale bands lie between the lower and upper bounds."),
        ERROR(0x48, "Dark bands show the error, which for a simulation is the 95% interval."),
        NINE_TENTHS(0x2C, "Pale bands run from the 5th percentile to the 95th."),
        MIDDLE_HALF(0x48, "Dark bands run from the 25th percentile to the 75th.");

        final int alpha;
        final String note;

        Kind(int alpha, String note) {
            this.alpha = alpha;
            this.note = note;
        }
    }

    boolean has(int point) {
        return low[point] <= high[point];
    }
}
