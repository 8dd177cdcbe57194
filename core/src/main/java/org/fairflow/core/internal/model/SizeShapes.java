package org.fairflow.core.internal.model;

import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Checks;

/** The parameters of each kind of size distribution. */
public final class SizeShapes {
    private static final String PATH = "size_distribution";

    private SizeShapes() {}

    /** One of the records below. */
    public sealed interface Shape {}

    /** What each of the public distributions is, besides its public type. */
    public interface Shaped {
        Shape shape();
    }

    /** Returns the parameters of a public distribution. */
    public static Shape of(Object distribution) {
        if (distribution instanceof Shaped shaped) {
            return shaped.shape();
        }
        throw new InvalidInputException(
                PATH,
                distribution.getClass().getName() + " is not one of Fairflow's distributions; use a measured one");
    }

    public record Exponential() implements Shape {}

    public record Deterministic() implements Shape {}

    public record Pareto(double shape) implements Shape {
        public Pareto {
            Checks.require(
                    shape > 1 && Double.isFinite(shape), PATH + ".shape", "above 1 for the mean to exist", shape);
        }
    }

    public record Lognormal(double cv) implements Shape {
        public Lognormal {
            Checks.positive(PATH + ".cv", cv);
        }
    }

    public record Hyperexponential(double cv) implements Shape {
        public Hyperexponential {
            Checks.atLeast(PATH + ".cv", cv, 1);
        }
    }

    /** A distribution function that is linear between its points, with an atom at the first size. */
    public record Measured(List<Double> sizes, List<Double> cumulative) implements Shape {
        public Measured {
            sizes = List.copyOf(sizes);
            cumulative = List.copyOf(cumulative);
            if (sizes.isEmpty() || sizes.size() != cumulative.size()) {
                throw new InvalidInputException(PATH, "give one cumulative probability for each of one or more sizes");
            }
            checkRising("size", sizes);
            checkRising("cumulative probability", cumulative);
            double last = cumulative.get(cumulative.size() - 1);
            Checks.require(last == 1, PATH, "a distribution whose last probability is 1", last);
            Checks.require(mean(sizes, cumulative) > 0, PATH, "a distribution whose mean is above 0", 0);
        }

        /** Returns the mean, in the unit of the sizes. */
        public double mean() {
            return mean(sizes, cumulative);
        }

        private static double mean(List<Double> sizes, List<Double> cumulative) {
            double mean = sizes.get(0) * cumulative.get(0);
            for (int k = 1; k < sizes.size(); k++) {
                mean += (sizes.get(k - 1) + sizes.get(k)) / 2 * (cumulative.get(k) - cumulative.get(k - 1));
            }
            return mean;
        }

        private static void checkRising(String what, List<Double> values) {
            for (int k = 0; k < values.size(); k++) {
                if (Checks.nonNegative(PATH, values.get(k)) < (k == 0 ? 0 : values.get(k - 1))) {
                    throw new InvalidInputException(
                            PATH, "the " + what + " falls at point " + (k + 1) + "; list the points in rising order");
                }
            }
        }
    }
}
