package org.fairflow.cli.internal.draw;

/**
 * The values of one curve, with NaN where there is none.
 *
 * @param pattern 0 for a solid line, or the number of a pattern of dashes
 * @param errors half the width of the band around each value
 * @param lower the lower bound on each value
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Curve(
        String name, int colour, int pattern, double[] values, double[] errors, double[] lower, double[] upper) {}
