package org.fairflow.core.internal.statespace;

import java.util.Arrays;
import org.fairflow.core.internal.statespace.kernel.BlockPattern;
import org.fairflow.core.internal.statespace.kernel.StateOrder;
import org.fairflow.core.internal.statespace.kernel.Tile;
import org.fairflow.core.internal.statespace.kernel.TileGauge;
import org.fairflow.core.internal.statespace.kernel.TileKernel;

/**
 * One thread's share of a level. With θ the loads, c the rate limits and w(x) = Φ(x) θ^x, it computes
 *
 * <pre>w(x) = max(gauge(θ₁ w(x − e₁), …, θ_N w(x − e_N)), maxᵢ θᵢ w(x − eᵢ) / (xᵢ cᵢ))</pre>
 *
 * and for each probe z the layer v(x) = Φ(x + e_z) θ^x, which follows the same recursion with w(x) as the rate of z.
 */
final class TileWorker {
    private final LoadLine line;
    private final TileKernel kernel;
    private final TileGauge gauge;
    private final Tile tile;
    private final double[] laneSums;
    private final double[] flows = new double[Tile.CAPACITY + TileKernel.LANES];
    private final double[] probeWeights;

    // The gauge's inputs: the loaded classes, and then one probe.
    private final int[] classes;
    private final double[] factors;
    private final double[][] rates;

    TileWorker(LoadLine line, TileKernel kernel) {
        this.line = line;
        this.kernel = kernel;
        int loaded = line.loaded.length;
        gauge = line.component.gauge(kernel);
        tile = new Tile(loaded, kernel);
        probeWeights = new double[line.probes.length > 0 ? Tile.CAPACITY : 0];
        laneSums = new double[(1 + line.classCount()) * TileKernel.LANES];
        classes = Arrays.copyOf(line.loaded, loaded + 1);
        factors = new double[loaded + 1];
        factors[loaded] = 1;
        rates = Arrays.copyOf(tile.below, loaded + 1);
        rates[loaded] = tile.weights;
    }

    /**
     * One level to compute. Layer 0 is w, and the probes' layers follow.
     *
     * @param scale the factor by which the lower level is multiplied as it is read
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Step(StateOrder order, BlockPattern pattern, double scale, double[][] lower, double[][] upper) {}

    /**
     * Computes the states {@code from} to {@code to}, exclusive.
     *
     * @param sums receives, from {@code at} on, Σ xᵢ w for each loaded class and Σ v for each probe, and then Σ w
     */
    void run(Step step, int from, int to, double[] sums, int at) {
        for (int j = 0; j < line.loaded.length; j++) {
            factors[j] = line.boundary[classes[j]] * step.scale();
        }
        Arrays.fill(laneSums, 0);
        for (int start = from; start < to; start += Tile.CAPACITY) {
            runTile(step, start, Math.min(Tile.CAPACITY, to - start));
        }
        for (int i = 0; i <= line.classCount(); i++) {
            double sum = 0;
            for (int lane = 0; lane < TileKernel.LANES; lane++) {
                sum += laneSums[i * TileKernel.LANES + lane];
            }
            sums[at + i] = sum;
        }
    }

    private void runTile(Step step, int start, int count) {
        int loaded = line.loaded.length;
        balance(step, 0, start, count, tile.weights);
        store(tile.weights, count, line.classCount(), step.upper()[0], start);
        for (int j = 0; j < loaded; j++) {
            tile.sumFlows(step.pattern(), j, laneSums, classes[j] * TileKernel.LANES);
        }
        for (int layer = 1; layer <= line.probes.length; layer++) {
            int probe = line.probes[layer - 1];
            classes[loaded] = probe;
            double[] out = probeWeights;
            balance(step, layer, start, count, out);
            for (int n = 0; n < count; n++) {
                out[n] = Math.max(out[n], tile.weights[n] * line.loneDelay(probe));
            }
            store(out, count, probe, step.upper()[layer], start);
        }
    }

    private void balance(Step step, int layer, int start, int count, double[] out) {
        int loaded = line.loaded.length;
        tile.gather(step.order(), step.pattern(), step.lower()[layer], start, count);
        gauge.apply(classes, factors, rates, layer == 0 ? loaded : loaded + 1, out, count);
        for (int j = 0; j < loaded; j++) {
            double loneDelay = line.loneDelay(classes[j]);
            if (loneDelay > 1) {
                tile.writeFlows(step.pattern(), j, flows);
                kernel.raisePerFlow(factors[j] * loneDelay, rates[j], flows, out, TileGauge.padded(count));
            }
        }
    }

    private void store(double[] weights, int count, int sum, double[] layer, int start) {
        int length = TileGauge.padded(count);
        Arrays.fill(weights, count, length, 0);
        kernel.flushAndSum(weights, length, laneSums, sum * TileKernel.LANES);
        System.arraycopy(weights, 0, layer, start, count);
    }
}
