package org.fairflow.markov.internal.crossprotect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.fairflow.markov.internal.timing.MarkovTimings;

/**
 * Elastic flows routed in proportion to the free places of each tunnel, the policy (9) of Bonald, Jonckheere and
 * Proutière, which is insensitive to the distribution of sizes.
 *
 * <p>The blocking is 1 / δ. The paper's recursion (11) visits every point of a lattice; its solution is the sum over k of
 * k! c(k), where c is the convolution over the tunnels of speed^y / y! for y up to their places. Nothing is subtracted
 * and nothing overflows. A blocking below 1e-308 is returned as 0.
 */
public final class BalancedRouting {

    private BalancedRouting() {}

    /** Returns the probability that every one of the queues is full, by (12). */
    public static double blocking(List<ElasticQueue> queues) {
        ElasticQueue last = queues.get(queues.size() - 1);
        LogConcave others = convolve(LogConcave.ONE, queues.subList(0, queues.size() - 1));
        return new OtherTunnels(others, (int) last.places()).with(last).blocking();
    }

    /** Returns the occupancy of each queue. */
    static ElasticOccupancy[] occupancies(List<ElasticQueue> queues) {
        ElasticOccupancy[] occupancies = new ElasticOccupancy[queues.size()];
        leaveEachOut(queues, (others, i) -> occupancies[i] = others.with(queues.get(i)));
        return occupancies;
    }

    /** Returns all the queues but one, ready for that one to have up to {@code places} places. */
    static OtherTunnels without(List<ElasticQueue> queues, int index, int places) {
        LogConcave before = convolve(LogConcave.ONE, queues.subList(0, index));
        return new OtherTunnels(convolve(before, queues.subList(index + 1, queues.size())), places);
    }

    /** Passes each index with the queues other than it. Equal queues share the work, and the rest is done by halving. */
    static void leaveEachOut(List<ElasticQueue> queues, ObjIntConsumer<OtherTunnels> action) {
        Integer[] order = new Integer[queues.size()];
        Arrays.setAll(order, i -> i);
        Arrays.sort(
                order,
                Comparator.comparing(
                        queues::get,
                        Comparator.comparingDouble(ElasticQueue::speed).thenComparingLong(ElasticQueue::places)));
        List<ElasticQueue> sorted = new ArrayList<>();
        for (int index : order) {
            sorted.add(queues.get(index));
        }
        halve(sorted, Arrays.asList(order), LogConcave.ONE, action);
    }

    private static void halve(
            List<ElasticQueue> queues, List<Integer> indices, LogConcave outside, ObjIntConsumer<OtherTunnels> action) {
        int count = queues.size();
        int split = 0;
        for (int i = 1; i < count; i++) {
            boolean differs = queues.get(i).speed() != queues.get(i - 1).speed()
                    || queues.get(i).places() != queues.get(i - 1).places();
            if (differs && Math.abs(2 * i - count) < Math.abs(2 * split - count)) {
                split = i;
            }
        }
        if (split == 0) {
            LogConcave weights = convolve(outside, queues.subList(1, count));
            OtherTunnels others = new OtherTunnels(weights, (int) queues.get(0).places());
            indices.forEach(index -> action.accept(others, index));
            return;
        }
        List<ElasticQueue> left = queues.subList(0, split);
        List<ElasticQueue> right = queues.subList(split, count);
        halve(left, indices.subList(0, split), convolve(outside, right), action);
        halve(right, indices.subList(split, count), convolve(outside, left), action);
    }

    private static LogConcave convolve(LogConcave start, List<ElasticQueue> queues) {
        LogConcave product = start;
        for (ElasticQueue queue : queues) {
            product = product.convolve(queue.freePlaces());
        }
        return product;
    }

    /** Returns roughly how long {@link #blocking} takes for so many queues with so many places in all. */
    static double blockingSeconds(int queues, double places) {
        double each = places / queues;
        double convolutions = (queues - 2) * places / 2 * Math.min(each, 30 * Math.sqrt(each));
        double lastTunnel = each * Math.min(places - each, 60 * Math.sqrt(places));
        return MarkovTimings.ROUTING_PRODUCT * (convolutions + lastTunnel)
                + MarkovTimings.ROUTING_TERM * queues * (places / 2 + 10);
    }

    /** Returns roughly how long {@link #occupancies} takes when the queues are of so many distinct kinds. */
    static double occupancySeconds(int queues, double places, int kinds) {
        return blockingSeconds(queues, places) * Math.min(kinds, 1 + 3 * StrictMath.log(kinds));
    }
}
