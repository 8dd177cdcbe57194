package org.fairflow.markov.internal.crossprotect;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.fairflow.core.Options;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.markov.internal.timing.MarkovTimings;

/**
 * The bound (16) where the streaming flows have too many states to visit, from a sample of them.
 *
 * <p>The blocking in a state depends mostly on its level, the number of streaming flows in all, whose distribution is
 * known exactly. Levels are picked at even steps through a mix of that distribution and the same weighted by a rough
 * curve of the blocking, so the rare levels that make up a small blocking get half the sample.
 */
final class SampledBound implements Analysis {
    private static final int KNOTS = 16;
    private static final int FEWEST_SAMPLES = 16;
    private static final int MOST_SAMPLES = 4096;
    private static final double PREFERRED_SECONDS = 1;

    private final List<Offer> offers;
    private final long seed;
    private final int samples;
    private final double seconds;

    SampledBound(List<Offer> offers, double places, Options options) {
        this.offers = offers;
        seed = options.seed();
        int count = offers.size();
        double rows = offers.stream()
                .mapToDouble(offer -> offer.mostStreams(FULL_TAIL) + 1.0)
                .sum();
        double perSample = BalancedRouting.occupancySeconds(count, places, count) + rows * MarkovTimings.SAMPLED_ROW;
        double allowed = Math.min(PREFERRED_SECONDS, Plan.budget(options) / 2);
        samples = (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, allowed / perSample));
        seconds = (samples + 1) * perSample
                + KNOTS * BalancedRouting.blockingSeconds(count, places)
                + rows * (MarkovTimings.TUNNEL_ROW + MarkovTimings.SAMPLED_ROW * places / count)
                + BalancedRouting.blockingSeconds(count + 1, rows);
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public Optional<String> note() {
        return Optional.of("The streaming chain is too large to solve, so the blocking given is the product-form bound,"
                + " averaged over a sample of " + samples + " of its states.");
    }

    @Override
    public Averages solve() {
        List<Tunnel> tunnels = Tunnel.all(offers, FULL_TAIL);
        ProductForm form = new ProductForm(tunnels);
        SplittableRandom random = new SplittableRandom(seed);
        double[] curve = blockingCurve(tunnels, form, random);
        double[] density = density(form.levels(), curve);
        int[] levels = evenSteps(density, random.nextDouble());
        double[] weights = Arrays.stream(levels)
                .mapToDouble(s -> form.levels()[s] / density[s])
                .toArray();
        double total = Arrays.stream(weights).sum();
        Averages averages = new Averages(tunnels.size());
        double[] blocking = new double[samples];
        for (int k = 0; k < samples; k++) {
            weights[k] /= total;
            blocking[k] = averages.solveAndAdd(weights[k], tunnels, form.draw(levels[k], random));
        }
        setExactMarginals(averages, tunnels, form);
        averages.bound = averages.blocking;
        averages.shortfall =
                samplingError(weights, blocking, averages.blocking) + averages.bound * slack(form.levels(), curve);
        return averages;
    }

    /** Returns a rough blocking at each level, geometric between knots that span the levels of any probability. */
    private static double[] blockingCurve(List<Tunnel> tunnels, ProductForm form, SplittableRandom random) {
        double[] curve = new double[form.levels().length];
        int top = curve.length - 1;
        while (top > 0 && form.levels()[top] < 1e-100) {
            top--;
        }
        int step = Math.max(1, (top + KNOTS - 1) / KNOTS);
        int before = 0;
        for (int knot = 0; knot < top + step; knot += step) {
            int level = Math.min(knot, top);
            double blocking = BalancedRouting.blocking(Tunnel.queues(tunnels, form.draw(level, random)));
            Arrays.fill(curve, level, curve.length, Math.max(FULL_TAIL, blocking));
            for (int s = before + 1; s < level; s++) {
                curve[s] = curve[s - 1] * StrictMath.pow(curve[level] / curve[before], 1.0 / (level - before));
            }
            before = level;
        }
        return curve;
    }

    private static double[] density(double[] levels, double[] curve) {
        double mean = mean(levels, s -> curve[s]);
        double[] density = new double[levels.length];
        for (int s = 0; s < levels.length; s++) {
            density[s] = levels[s] * (1 + curve[s] / mean) / 2;
        }
        return density;
    }

    private int[] evenSteps(double[] density, double offset) {
        int[] levels = new int[samples];
        int level = 0;
        double below = density[0];
        for (int k = 0; k < samples; k++) {
            double quantile = Math.min((k + offset) / samples, 1 - 1e-9);
            while (below <= quantile) {
                below += density[++level];
            }
            levels[k] = level;
        }
        return levels;
    }

    private static void setExactMarginals(Averages averages, List<Tunnel> tunnels, ProductForm form) {
        averages.priorityBlocking = 0;
        for (int i = 0; i < tunnels.size(); i++) {
            Tunnel tunnel = tunnels.get(i);
            double[] marginal = form.marginal(i, tunnel.top());
            averages.streams[i] = mean(marginal, streams -> streams);
            if (tunnel.atPriorityLimit(tunnel.top())) {
                averages.priorityBlocking += tunnel.offer().share() * marginal[tunnel.top()];
            }
        }
    }

    /** Returns two standard errors, from the differences between neighbours as befits a sample at even steps. */
    private static double samplingError(double[] weights, double[] blocking, double mean) {
        double root = 0;
        for (int k = 1; k < weights.length; k++) {
            root = StrictMath.hypot(
                    root, weights[k] * (blocking[k] - mean) - weights[k - 1] * (blocking[k - 1] - mean));
        }
        return Math.sqrt(2) * root;
    }

    /** Estimates the share of the bound that the chain sheds, as it thins arrivals at each level by the blocking. */
    private static double slack(double[] levels, double[] curve) {
        double[] thinned = new double[levels.length];
        double passed = 1;
        for (int s = 0; s < levels.length; s++) {
            thinned[s] = levels[s] * passed;
            passed *= 1 - curve[s];
        }
        double total = Arrays.stream(thinned).sum();
        Arrays.setAll(thinned, s -> thinned[s] / total);
        return total > 0 ? Math.abs(1 - mean(thinned, s -> curve[s]) / mean(levels, s -> curve[s])) : 1;
    }

    private static double mean(double[] probabilities, IntToDoubleFunction value) {
        double mean = 0;
        for (int k = 0; k < probabilities.length; k++) {
            mean += probabilities[k] * value.applyAsDouble(k);
        }
        return mean;
    }
}
