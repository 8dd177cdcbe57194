package org.fairflow.markov.internal.chain;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Builds the next truncation: the states whose score (see {@link Moments}) is above a threshold.
 *
 * <p>Scores within the last truncation are known. Beyond it they are guessed, best first as in Dijkstra's algorithm, by
 * the detailed balance π(n + e)/π(n) = ρ/φ(n + e) that a reversible chain would have. The guess follows the ridge along
 * which the mass lies, whatever the weights; the next solution corrects it.
 */
final class Growth {
    private static final byte OPEN = 0;
    private static final byte TAKEN = 1;
    private static final byte REFUSED = 2;

    private static final double LEAST_PENALTY = 0.25;

    private final FlowChain chain;
    private final PackedState lattice;
    private final Moments moments;
    private final IntToDoubleFunction meanOffered;
    private final double threshold;
    // Without a cap, a chain that is not reversible has paths along which the guess never falls.
    private final double slowestFall;
    private final StateIndex index;
    private byte[] status;
    private double[] scores;
    private double[] served;
    // A binary heap of the bits of a score as a float, above the number of a state.
    private long[] heap = new long[256];
    private int heapSize;
    private int taken;

    Growth(FlowChain chain, Moments moments, double threshold, int expected) {
        this.chain = chain;
        this.moments = moments;
        meanOffered = moments::meanOffered;
        this.threshold = threshold;
        lattice = chain.lattice();
        slowestFall = (moments.totalFlows() + 1) / (moments.totalFlows() + 2);
        index = new StateIndex(expected);
        status = new byte[expected];
        scores = new double[expected];
        served = new double[expected * lattice.groups()];
    }

    /** Grows from one state, to which the threshold is relative. */
    Truncation from(long state, int maxStates) {
        int number = enter(state, chain.served(state), 0);
        scores[number] = 1;
        push(number);
        return grow(maxStates);
    }

    /** Grows from a solved truncation. */
    Truncation from(Truncation last, int maxStates) {
        for (int x = 0; x < last.size(); x++) {
            enter(last.states[x], last.served, x * lattice.groups());
            scores[x] = last.probabilities[x] * moments.importance(last.states[x]);
            status[x] = scores[x] >= threshold ? TAKEN : REFUSED;
            taken += status[x] == TAKEN ? 1 : 0;
        }
        for (int x = 0; x < last.size(); x++) {
            if (status[x] == TAKEN && last.exits[x] != 0) {
                explore(x, last.exits[x]);
            }
        }
        return grow(maxStates);
    }

    private Truncation grow(int maxStates) {
        while (heapSize > 0 && taken < maxStates) {
            int number = pop();
            if (status[number] == OPEN) {
                status[number] = TAKEN;
                taken++;
                explore(number, (1 << lattice.moves()) - 1);
            }
        }
        return collect();
    }

    private void explore(int source, int moves) {
        long state = index.key(source);
        double probability = scores[source] / moments.importance(state);
        int drift = drift(source);
        for (int left = moves; left != 0; left &= left - 1) {
            int move = Integer.numberOfTrailingZeros(left);
            long target = lattice.after(state, move);
            int number = target < 0 ? -1 : index.find(target);
            if (number >= 0 && status[number] == REFUSED && move == drift) {
                status[number] = OPEN;
            }
            if (target < 0 || (number >= 0 && status[number] != OPEN)) {
                continue;
            }
            if (move == drift) {
                raise(number < 0 ? enter(target, chain.served(target), 0) : number, scores[source]);
            } else {
                guess(source, move, number, probability * moments.importance(target));
            }
        }
    }

    /**
     * Returns the move along which a state drifts fastest. The score does not fall that way: a set that ended against the
     * drift would gather mass in its corners. Loads are averages, since arrivals at each shortest queue in turn would climb for ever.
     */
    private int drift(int source) {
        int groups = lattice.groups();
        int move = 0;
        double fastest = -1;
        for (int g = 0; g < groups; g++) {
            double drift = (moments.meanOffered(g) - served[source * groups + g]) / chain.meanSize(g);
            if (Math.abs(drift) > fastest) {
                fastest = Math.abs(drift);
                move = drift > 0 ? 2 * g : 2 * g + 1;
            }
        }
        return move;
    }

    /** Offers the state after a move, whose number is −1 if it is new, given its score at the source's probability. */
    private void guess(int source, int move, int known, double level) {
        int g = move >> 1;
        long target = lattice.after(index.key(source), move);
        double here = served[source * lattice.groups() + g];
        double load = moments.meanOffered(g);
        boolean arrives = PackedState.arrives(move);
        // One more flow does not lower its group's rate, so this bounds the score before the rates are known.
        double score = Math.min(slowestFall * scores[source], arrives ? level * load / here : level * here / load);
        if (score < threshold || (known >= 0 && score <= scores[known])) {
            return;
        }
        // Moves that unbalance the queues go against the routing.
        double favour = chain.favour(arrives ? index.key(source) : target, g, meanOffered);
        double penalty = Math.max(LEAST_PENALTY, Math.min(1, arrives ? favour : 1 / favour));
        if (score * penalty < threshold) {
            return;
        }
        int number = known < 0 ? enter(target, chain.served(target), 0) : known;
        score = penalty * (arrives ? Math.min(score, level * load / served[number * lattice.groups() + g]) : score);
        raise(number, score);
    }

    private void raise(int number, double score) {
        if (score >= threshold && score > scores[number]) {
            scores[number] = score;
            push(number);
        }
    }

    private int enter(long state, double[] rates, int offset) {
        int number = index.add(state);
        if (number == status.length) {
            int capacity = number + number / 2 + 1;
            status = Arrays.copyOf(status, capacity);
            scores = Arrays.copyOf(scores, capacity);
            served = Arrays.copyOf(served, capacity * lattice.groups());
        }
        System.arraycopy(rates, offset, served, number * lattice.groups(), lattice.groups());
        return number;
    }

    private Truncation collect() {
        long[] states = new long[taken];
        for (int number = 0, x = 0; x < taken; number++) {
            if (status[number] == TAKEN) {
                states[x++] = index.key(number);
            }
        }
        Arrays.sort(states);
        int groups = lattice.groups();
        Truncation truncation = new Truncation(states, groups);
        for (int x = 0; x < taken; x++) {
            int number = index.find(states[x]);
            truncation.probabilities[x] = scores[number] / moments.importance(states[x]);
            System.arraycopy(served, number * groups, truncation.served, x * groups, groups);
        }
        return truncation;
    }

    private void push(int number) {
        long entry = (long) Float.floatToRawIntBits((float) scores[number]) << 32 | number;
        heap = heapSize == heap.length ? Arrays.copyOf(heap, 2 * heapSize) : heap;
        int at = heapSize++;
        for (; at > 0 && heap[(at - 1) / 2] < entry; at = (at - 1) / 2) {
            heap[at] = heap[(at - 1) / 2];
        }
        heap[at] = entry;
    }

    private int pop() {
        int best = (int) heap[0];
        long entry = heap[--heapSize];
        int at = 0;
        for (int child = 1; child < heapSize; child = 2 * at + 1) {
            child += heap[child + 1] > heap[child] ? 1 : 0;
            if (heap[child] <= entry) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = entry;
        return best;
    }
}
