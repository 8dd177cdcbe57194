package org.fairflow.core.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fairflow.core.InvalidInputException;

/** Checks of single values. Each returns the value, rejects NaN, and names the value's path when it throws. */
public final class Checks {
    /** Squares and ratios of values in this range are still far from overflow and underflow. */
    private static final double SMALLEST = 1e-100;

    private static final double LARGEST = 1e100;

    private Checks() {}

    public static double positive(String path, double value) {
        require(value > 0, path, "a number above 0", value);
        require(value >= SMALLEST && value <= LARGEST, path, "between 1e-100 and 1e100", value);
        return value;
    }

    /** Returns whether {@link #positive} would pass, for a caller that builds the path only on failure. */
    public static boolean isPositive(double value) {
        return value >= SMALLEST && value <= LARGEST;
    }

    public static double nonNegative(String path, double value) {
        return atLeast(path, value, 0) + 0.0; // the sum turns -0 into 0
    }

    /** Returns whether {@link #nonNegative} would pass, for a caller that builds the path only on failure. */
    public static boolean isNonNegative(double value) {
        return value >= 0 && value <= LARGEST;
    }

    public static double atLeast(String path, double value, int least) {
        if (!(value >= least)) {
            throw fault(path, "a number of at least " + least, value);
        }
        require(value <= LARGEST, path, "at most 1e100", value);
        return value;
    }

    /** Checks that a value lies strictly between 0 and 1. */
    public static double fraction(String path, double value) {
        require(value > 0 && value < 1, path, "above 0 and below 1", value);
        return value;
    }

    public static int between(String path, int value, int least, int most) {
        if (value < least || value > most) {
            throw fault(path, "between " + least + " and " + most, value);
        }
        return value;
    }

    /** Checks the name of an item of the list at {@code path}. */
    public static String name(String path, String name) {
        if (name.isBlank()) {
            throw new InvalidInputException(path, "a name is empty; give each item a name");
        }
        return name;
    }

    /** Returns the names of the items of the list at {@code path}, in order, having checked that none repeats. */
    public static Set<String> distinct(String path, List<String> names) {
        Set<String> distinct = new LinkedHashSet<>(2 * names.size());
        for (String name : names) {
            if (!distinct.add(name)) {
                throw new InvalidInputException(
                        path + "." + name, "the name '" + name + "' is used twice; give each its own name");
            }
        }
        return distinct;
    }

    /** Throws unless {@code holds}, saying that the value must be what is {@code wanted}. */
    public static void require(boolean holds, String path, String wanted, double value) {
        if (!holds) {
            throw fault(path, wanted, value);
        }
    }

    private static InvalidInputException fault(String path, String wanted, double value) {
        return new InvalidInputException(path, "must be " + wanted + ", not " + Messages.number(value));
    }
}
