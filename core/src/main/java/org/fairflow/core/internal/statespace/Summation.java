package org.fairflow.core.internal.statespace;

import java.util.Arrays;
import org.fairflow.core.internal.statespace.kernel.StateOrder;

/**
 * Turns the level sums of a load line into delays, one utilization at a time. Each point reads only as many levels as it
 * needs, so its numbers do not depend on what was computed for others. It belongs to one thread.
 */
final class Summation implements AutoCloseable {
    private static final double RESCALE_ABOVE = 0x1p200;
    private static final double ROUNDING = 2e-15;

    /**
     * The first levels may look converged before a constraint or a cycle has had its say. They are doubted up to this
     * level, or through {@link #DOUBTED_STATES} states if those end sooner.
     */
    private static final int DOUBTED_LEVELS = 40;

    private static final double DOUBTED_STATES = 2e6;

    private final LoadLine line;
    private final LevelSums levels;
    private final PoleFilter poles;
    private final LevinTransform levin;
    private final Convergence convergence;
    private final int classes;
    private final int doubted;

    // The derivatives by class, and then G.
    private final double[] terms;
    private final double[] sums;

    private final double[] errors;
    private int chosen;
    private int depth;
    private double observedError;

    Summation(LoadLine line, LevelSums levels) {
        this.line = line;
        this.levels = levels;
        classes = line.classCount();
        poles = new PoleFilter(line);
        levin = new LevinTransform(classes);
        convergence = new Convergence(poles.stages() + (poles.smooth() ? LevinTransform.ESTIMATES : 0), line);
        doubted = doubtedLevels(line);
        terms = new double[classes + 1];
        sums = new double[classes + 1];
        errors = new double[classes];
    }

    /** Returns the first level whose error is taken from the movement of the estimates alone. */
    static int doubtedLevels(LoadLine line) {
        int loaded = line.loaded.length;
        int level = 2 * loaded + Convergence.SHALLOWEST;
        while (level < DOUBTED_LEVELS && StateOrder.count(loaded + 1, level) < DOUBTED_STATES) {
            level++;
        }
        return level;
    }

    /** Returns the least error claimed at a doubted level, whose terms are of the given size. */
    static double doubt(double size, double level) {
        return size / (level * level);
    }

    /**
     * Sums until every class is within the tolerance, or as near as rounding allows.
     *
     * @param deepest the checkpoint at which to stop in any case, no less than {@link Convergence#SHALLOWEST}
     * @return the worst relative error, which is infinite if there is no estimate
     */
    double run(double utilization, double tolerance, int deepest) {
        start(utilization);
        double power = 1;
        int checkpoint = 1;
        for (depth = 1; ; depth++) {
            add(utilization);
            power *= utilization;
            if (depth < checkpoint) {
                continue;
            }
            checkpoint = Convergence.nextCheckpoint(depth);
            record();
            double rounding = ROUNDING * (depth + 1 / (1 - utilization));
            double goal = Math.max(tolerance, rounding);
            double doubt = depth < doubted ? doubt(Math.max(power, terms[classes] / sums[classes]), depth) : 0;
            if (depth >= deepest || (depth >= Convergence.SHALLOWEST && doubt <= goal)) {
                double error = judge(utilization, Math.max(doubt, rounding));
                if (error <= goal || depth >= deepest) {
                    return error;
                }
            }
        }
    }

    /** Returns a class's delay at the last point, in the component's units. */
    double delay(int trafficClass) {
        return convergence.delay(chosen, trafficClass);
    }

    /** Returns the relative error of that delay. */
    double error(int trafficClass) {
        return errors[trafficClass];
    }

    /** Returns the worst error at the last point by the movement of the estimates alone. */
    double observedError() {
        return observedError;
    }

    /** Returns the level at which the last point stopped. */
    int depth() {
        return depth;
    }

    private void start(double utilization) {
        Arrays.fill(terms, 0);
        terms[classes] = 1;
        System.arraycopy(terms, 0, sums, 0, sums.length);
        poles.clear();
        poles.add(terms, utilization);
        levin.clear();
        convergence.clear();
    }

    private void add(double utilization) {
        double growth = levels.growth(depth);
        if (terms[classes] > RESCALE_ABOVE) {
            rescale(1 / RESCALE_ABOVE);
        }
        for (int i = 0; i < classes; i++) {
            terms[i] = terms[classes] * levels.slope(depth, i);
        }
        terms[classes] *= utilization * growth;
        for (int i = 0; i <= classes; i++) {
            sums[i] += terms[i];
        }
        poles.add(terms, utilization);
    }

    private void rescale(double factor) {
        for (int i = 0; i <= classes; i++) {
            terms[i] *= factor;
            sums[i] *= factor;
        }
        poles.scale(factor);
        levin.scale(factor);
    }

    private void record() {
        double[] delays = convergence.checkpoint(depth);
        int at = 0;
        for (int stage = 0; stage < poles.stages(); stage++) {
            for (int i = 0; i < classes; i++) {
                delays[at++] = poles.delay(stage, i);
            }
        }
        if (poles.smooth()) {
            levin.add(depth, terms, sums);
            for (int estimate = 0; estimate < LevinTransform.ESTIMATES; estimate++) {
                for (int i = 0; i < classes; i++) {
                    delays[at++] = levin.delay(estimate, i);
                }
            }
        }
    }

    /** Chooses the steadiest estimate, and returns its worst error. */
    private double judge(double utilization, double least) {
        // With many more poles than levels, a stage rests for a while at the sum of its poles' delays.
        int rivals = poles.smooth()
                ? poles.stages() + LevinTransform.ESTIMATES
                : Math.min(poles.stages(), Math.max(line.loaded.length, depth / 2));
        double steadiest = Double.POSITIVE_INFINITY;
        chosen = 0;
        for (int estimate = 0; estimate < rivals; estimate++) {
            double movement = convergence.movement(estimate);
            if (movement < steadiest) {
                steadiest = movement;
                chosen = estimate;
            }
        }
        observedError = convergence.errors(chosen, utilization, errors);
        for (int i = 0; i < classes; i++) {
            errors[i] = Math.max(errors[i], least);
        }
        return Math.max(observedError, least);
    }

    @Override
    public void close() {
        levels.close();
    }
}
