package org.fairflow.core.internal.statespace;

/**
 * Follows rival estimates of the delays from level to level, and says how far each is from its limit.
 *
 * <p>The error of an estimate is taken to fall no slower than rᵏ/√k at utilization r. The most that it moved over the
 * last few checkpoints then bounds what is left. The window is longer than the number of classes, because a cycle of N
 * classes may add a term only at every N-th level.
 */
final class Convergence {
    /** No error can be estimated from fewer levels. */
    static final int SHALLOWEST = 4;

    private static final int LEAST_WINDOW = 6;
    private static final double SAFETY = 3;

    /** However fast the trend falls, ripple leaves this share of the last movement. */
    private static final double RIPPLE = 0.25;

    /** No class is taken to be nearer its limit than this share of the worst, whose error it will come to feel. */
    private static final double COUPLING = 0.2;

    private final int classes;
    private final int window;

    // Rings of the last checkpoints.
    private final int[] levels;
    private final double[][] delays;
    private int checkpoints;

    Convergence(int estimates, LoadLine line) {
        classes = line.classCount();
        window = Math.max(LEAST_WINDOW, line.loaded.length + 1);
        levels = new int[window + 1];
        delays = new double[window + 1][estimates * classes];
    }

    /** Returns the checkpoint after a level. They are about 4% apart, by odd steps so as to see both parities. */
    static int nextCheckpoint(int level) {
        return level + 1 + 2 * (level / 48);
    }

    static int checkpointUpTo(int level) {
        int checkpoint = 0;
        while (nextCheckpoint(checkpoint) <= level) {
            checkpoint = nextCheckpoint(checkpoint);
        }
        return checkpoint;
    }

    void clear() {
        checkpoints = 0;
    }

    /** Starts a checkpoint, and returns the array to fill with the delays, by estimate and then class. */
    double[] checkpoint(int level) {
        checkpoints++;
        levels[slot(0)] = level;
        return delays[slot(0)];
    }

    double delay(int estimate, int trafficClass) {
        return delays[slot(0)][estimate * classes + trafficClass];
    }

    /** Returns the most that an estimate moved over the window, relative to its value; infinite if it has none. */
    double movement(int estimate) {
        double worst = 0;
        for (int i = 0; i < classes; i++) {
            worst = Math.max(worst, movement(estimate, i));
        }
        return worst;
    }

    /** Writes each class's relative error under an estimate, and returns the worst. */
    double errors(int estimate, double utilization, double[] errors) {
        double now = levels[slot(0)];
        double then = levels[slot(span())];
        double fall = StrictMath.pow(utilization, then - now) * Math.sqrt(now / then);
        double factor = SAFETY * Math.max(RIPPLE, 1 / (fall - 1));
        double worst = movement(estimate);
        for (int i = 0; i < classes; i++) {
            errors[i] = factor * Math.max(movement(estimate, i), COUPLING * worst);
        }
        return factor * worst;
    }

    private double movement(int estimate, int trafficClass) {
        double delay = delay(estimate, trafficClass);
        double most = 0;
        for (int back = span(); back > 0; back--) {
            most = Math.max(most, Math.abs(delays[slot(back)][estimate * classes + trafficClass] - delay));
        }
        return delay > 0 && most < Double.POSITIVE_INFINITY ? most / delay : Double.POSITIVE_INFINITY;
    }

    private int span() {
        return Math.min(window, checkpoints / 2);
    }

    private int slot(int back) {
        return (checkpoints - back) % levels.length;
    }
}
