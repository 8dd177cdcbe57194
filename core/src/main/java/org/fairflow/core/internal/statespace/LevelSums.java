package org.fairflow.core.internal.statespace;

import java.util.Arrays;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.Workers;
import org.fairflow.core.internal.statespace.kernel.BlockPattern;
import org.fairflow.core.internal.statespace.kernel.StateOrder;
import org.fairflow.core.internal.statespace.kernel.Tile;
import org.fairflow.core.internal.statespace.kernel.TileKernel;
import org.jspecify.annotations.Nullable;

/**
 * The recursion (8) of Bonald, Penttinen and Virtamo (2006) along a load line, one level at a time and on demand.
 *
 * <p>At utilization r the normalising constant is G = Σ gₖ rᵏ, where gₖ sums the states of k flows at the end of the
 * line, and ∂G/∂ρᵢ = Σ hᵢₖ rᵏ⁻¹. Only the ratios gₖ/gₖ₋₁ and hᵢₖ/gₖ₋₁ are kept, and each level is rescaled by a power
 * of two, so nothing overflows at any depth. Two levels are in memory. A level is cut into tasks of a fixed size whose
 * sums are added in order, so the threads change no bit.
 */
final class LevelSums implements AutoCloseable {
    private static final int TASK = 32 * Tile.CAPACITY;

    /** A level of fewer nanoseconds than this does not repay waking another thread. */
    private static final double WORTH_THREADS = 2e5;

    private final LoadLine line;
    private final TileKernel kernel;
    private final int deepest;
    private final int width;
    private final double nanosPerState;
    private final @Nullable TileWorker[] tileWorkers;
    private @Nullable Workers workers;

    private BlockPattern pattern = new BlockPattern(1, 1);
    private double[][] lower;
    private double[][] upper;
    private int depth;

    /** The sums of the deepest level, as {@link TileWorker#run} lays them out. */
    private double[] last;

    /** For each level from 1 on, hᵢₖ/gₖ₋₁ for each class and then gₖ/gₖ₋₁. */
    private double[] ratios = new double[0];

    /** Prepares a line with some load, whose levels up to {@code deepest} fit in memory. */
    LevelSums(LoadLine line, int deepest, TileKernel kernel, int threads) {
        this.line = line;
        this.kernel = kernel;
        this.deepest = deepest;
        width = line.classCount() + 1;
        nanosPerState = new Work(line).nanosPerState();
        tileWorkers = new TileWorker[threads];
        lower = new double[1 + line.probes.length][1 + TileKernel.LANES];
        upper = new double[lower.length][0];
        last = new double[width];
        lower[0][0] = 1;
        last[width - 1] = 1;
        for (int z = 0; z < line.probes.length; z++) {
            lower[1 + z][0] = line.loneDelay(line.probes[z]);
            last[line.probes[z]] = lower[1 + z][0];
        }
    }

    /** Returns gₖ/gₖ₋₁ for a level k from 1 on, computing it if need be. */
    double growth(int level) {
        while (depth < level) {
            descend();
        }
        return ratios[level * width - 1];
    }

    /** Returns hᵢₖ/gₖ₋₁ for a level whose growth has been asked for. */
    double slope(int level, int trafficClass) {
        return ratios[(level - 1) * width + trafficClass];
    }

    private void descend() {
        StateOrder order = new StateOrder(line.loaded.length, depth + 1);
        pattern = pattern.suitedTo(order, depth + 1);
        reserve(order.size());
        double scale = Math.scalb(1.0, -Math.getExponent(last[width - 1]));
        double[] sums = sum(new TileWorker.Step(order, pattern, scale, lower, upper));
        record(sums, scale);
        double[][] spare = lower;
        lower = upper;
        upper = spare;
        last = sums;
        depth++;
    }

    private double[] sum(TileWorker.Step step) {
        int size = step.order().size();
        int taskSize = nanosPerState * TASK > 8 * WORTH_THREADS ? 2 * Tile.CAPACITY : TASK;
        int tasks = (size - 1) / taskSize + 1;
        double[] parts = new double[tasks * width];
        if (tileWorkers.length > 1 && tasks > 1 && size * nanosPerState > WORTH_THREADS) {
            if (workers == null) {
                workers = new Workers(tileWorkers.length);
            }
            workers.forEach(tasks, (task, worker) -> run(step, task, taskSize, worker, parts));
        } else {
            for (int task = 0; task < tasks; task++) {
                run(step, task, taskSize, 0, parts);
            }
        }
        double[] sums = new double[width];
        for (int task = 0; task < tasks; task++) {
            for (int i = 0; i < width; i++) {
                sums[i] += parts[task * width + i];
            }
        }
        return sums;
    }

    private void run(TileWorker.Step step, int task, int taskSize, int worker, double[] parts) {
        TileWorker tileWorker = tileWorkers[worker];
        if (tileWorker == null) {
            tileWorker = new TileWorker(line, kernel);
            tileWorkers[worker] = tileWorker;
        }
        int from = task * taskSize;
        tileWorker.run(step, from, Math.min(step.order().size(), from + taskSize), parts, task * width);
    }

    private void record(double[] sums, double scale) {
        int at = depth * width;
        if (ratios.length < at + width) {
            ratios = Arrays.copyOf(ratios, 2 * at + 16 * width);
        }
        double before = last[width - 1] * scale;
        for (int i : line.loaded) {
            ratios[at + i] = sums[i] / before / line.boundary[i];
        }
        for (int z : line.probes) {
            ratios[at + z] = last[z] / last[width - 1];
        }
        ratios[at + width - 1] = sums[width - 1] / before;
    }

    /** Makes room for a level, and for a few more so that the arrays are seldom replaced. */
    private void reserve(int size) {
        if (upper[0].length >= size + TileKernel.LANES) {
            return;
        }
        int length = (int) Math.max(size, Math.min(4.0 * size, StateOrder.count(line.loaded.length, deepest)));
        upper = new double[0][];
        try {
            upper = new double[lower.length][length + TileKernel.LANES];
        } catch (OutOfMemoryError e) {
            throw new LimitException("the heap has no room left for a level of " + size
                    + " states; give Java more memory, loosen the tolerance or run fewer solves at once");
        }
    }

    /** Stops the threads, which start again if a deeper level is asked for. */
    @Override
    public void close() {
        if (workers != null) {
            workers.close();
            workers = null;
        }
    }
}
