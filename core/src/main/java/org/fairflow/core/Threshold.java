package org.fairflow.core;

import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Messages;

/**
 * A rate, given outright or as a fraction of another: of a tunnel's capacity in {@link CrossProtect}'s admission control,
 * and of a class's lone rate in a speed test. It is taken as the decimal it prints as, so 0.8 holds exactly sixteen flows
 * of 0.05.
 */
public final class Threshold {
    private final double value;
    private final boolean fraction;

    private Threshold(double value, boolean fraction) {
        this.value = value;
        this.fraction = fraction;
    }

    /** Returns the threshold that is the same rate for every tunnel or class. */
    public static Threshold rate(double rate) {
        return new Threshold(rate, false);
    }

    /** Returns a fraction, above 0 and at most 1, of each tunnel's capacity or class's lone rate. */
    public static Threshold fraction(double fraction) {
        return new Threshold(fraction, true);
    }

    /** Returns the rate or the fraction. */
    public double value() {
        return value;
    }

    /** Returns whether {@link #value()} is a fraction. */
    public boolean isFraction() {
        return fraction;
    }

    Threshold checked(String path) {
        return checked(path, "a tunnel");
    }

    Threshold checked(String path, String whole) {
        if (fraction && value > 1) {
            throw new InvalidInputException(
                    path, "must be at most 100% of " + whole + ", not " + Messages.number(100 * value) + "%");
        }
        Checks.positive(path, value);
        return this;
    }
}
