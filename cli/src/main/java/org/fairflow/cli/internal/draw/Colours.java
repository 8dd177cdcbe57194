package org.fairflow.cli.internal.draw;

/** The colours of all pictures, as ARGB. The ramps grow steadily darker, so they also read in grey. */
public final class Colours {
    public static final int INK = 0xFF1F2933;
    public static final int MUTED = 0xFF5F6B76;
    public static final int GRID = 0xFFE3E7EB;
    public static final int PAPER = 0xFFFFFFFF;
    public static final int UNSTABLE = 0xFFC9CDD2;
    public static final int OVERLOADED = 0xFF3B0764;

    private static final int[] SERIES = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x5D3A9B, 0x333333, 0x8C564B, 0x8A9A1B, 0xB2182B,
        0x17A2A8
    };
    private static final int[] VALUES = {0xF7EF8A, 0x8FD36B, 0x2BA58A, 0x2D6A93, 0x3B1F66};
    private static final int[] LOADS = {0xDDEBF3, 0xC5E0D4, 0xF1DC86, 0xF0A04F, 0xD5492F, 0x7F1125};

    private Colours() {}

    /** Returns the colour of the k-th curve. */
    public static int series(int k) {
        return 0xFF000000 | SERIES[k % SERIES.length];
    }

    /** Returns the colour of a utilization, and past 1 that of overload. */
    public static int utilization(double fraction) {
        return fraction > 1 ? OVERLOADED : along(LOADS, fraction);
    }

    static int value(double fraction) {
        return along(VALUES, fraction);
    }

    static int faded(int colour, int alpha) {
        return (alpha << 24) | (colour & 0xFFFFFF);
    }

    /** Returns the colour as CSS writes it, without its alpha. */
    public static String css(int colour) {
        return "#" + Integer.toHexString(colour | 0xFF000000).substring(2);
    }

    private static int along(int[] stops, double fraction) {
        double position = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
        int stop = Math.min(stops.length - 2, (int) position);
        int colour = 0xFF000000;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (stops[stop] >> shift) & 0xFF;
            int to = (stops[stop + 1] >> shift) & 0xFF;
            colour |= (int) Math.round(from + (position - stop) * (to - from)) << shift;
        }
        return colour;
    }
}
