package org.fairflow.core;

/** The unit in which a model states its rates. Prefixes are decimal. */
public enum RateUnit {
    /** The model is unitless. */
    NONE("", 1),
    BIT_PER_SECOND("bit/s", 1),
    KBIT_PER_SECOND("kbit/s", 1e3),
    MBIT_PER_SECOND("Mbit/s", 1e6),
    GBIT_PER_SECOND("Gbit/s", 1e9),
    TBIT_PER_SECOND("Tbit/s", 1e12),
    BYTE_PER_SECOND("B/s", 8),
    KBYTE_PER_SECOND("kB/s", 8e3),
    MBYTE_PER_SECOND("MB/s", 8e6),
    GBYTE_PER_SECOND("GB/s", 8e9),
    TBYTE_PER_SECOND("TB/s", 8e12);

    private final String symbol;
    private final double bitsPerSecond;

    RateUnit(String symbol, double bitsPerSecond) {
        this.symbol = symbol;
        this.bitsPerSecond = bitsPerSecond;
    }

    /** Returns the unit as results print it, empty for {@link #NONE}. */
    public String symbol() {
        return symbol;
    }

    /** Returns the size of the unit in bit/s, 1 for {@link #NONE}. */
    public double bitsPerSecond() {
        return bitsPerSecond;
    }
}
