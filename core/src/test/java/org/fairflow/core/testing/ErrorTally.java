package org.fairflow.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** How the stated errors of some answers compare with their true ones, all as parts of the truth. */
public final class ErrorTally {
    public static final double LEAST_COVERAGE = 0.95;
    public static final double MOST_CAUTION = 10;

    /** A mean error below this is taken to be this, so that an answer that is all but exact is not too cautious. */
    private static final double NEGLIGIBLE = 1e-4;

    private int count;
    private int covered;
    private double errors;
    private double statedErrors;

    /**
     * Counts one answer. Where the truth is 0, only whether it is covered counts.
     *
     * @param doubt how far the truth may itself be off, as a part of it: for a sample, two standard errors
     */
    public void add(double value, double stated, double truth, double doubt) {
        double distance = Math.abs(value - truth);
        count++;
        covered += distance <= stated + doubt * truth ? 1 : 0;
        if (truth > 0) {
            // A sample's own variance would flatter a wide error.
            errors += Math.sqrt(Math.max(0, distance / truth * (distance / truth) - doubt * doubt / 4));
            statedErrors += stated / truth;
        }
    }

    public double meanError() {
        return errors / count;
    }

    /** Returns the share of the answers whose stated error covers the true one. */
    public double coverage() {
        return (double) covered / count;
    }

    public double meanStatedError() {
        return statedErrors / count;
    }

    /** Returns how many times the true errors the stated ones are, on average. */
    public double caution() {
        return statedErrors / Math.max(errors, NEGLIGIBLE * count);
    }

    /** Asserts what the manual promises of an estimated error: 95% coverage, and at most 10 times too wide. */
    public void assertHolds(String what) {
        assertThat(coverage()).as("coverage of %s", what).isGreaterThanOrEqualTo(LEAST_COVERAGE);
        assertThat(caution()).as("caution of %s", what).isLessThanOrEqualTo(MOST_CAUTION);
    }
}
