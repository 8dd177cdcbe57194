package org.fairflow.markov.internal.allocation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * The balanced allocation φᵢ(x) = Φ(x − eᵢ) / Φ(x), from a balance function evaluated on demand.
 *
 * <p>Φ(x) is the greater of gauge(Φ(x − e₁), …, Φ(x − e_N)) and every Φ(x − eᵢ) / (xᵢ cᵢ), for rate limits c. Where all
 * the flows can have their limits it is Π 1 / (cᵢ^xᵢ xᵢ!), which ends the recursion. Its logarithm is kept in a hash
 * table that is emptied when full, so memory is bounded, and only the states below a single state must fit at once.
 *
 * <p>A class may be a subscriber's line, whose flows share its rate c. Its term is then Φ(x − eᵢ) / cᵢ, and its factor
 * 1 / cᵢ^xᵢ. Lines of one kind can change places without changing Φ, so such states share a key.
 */
public final class BalanceFunction implements Allocator {
    /** The kind of a class that is no line. */
    public static final int NO_LINE = -1;

    private static final int FIRST_SLOTS = 1 << 8;
    private static final double ROUNDING = 1 + 1e-12;

    private final Gauge gauge;
    private final int[] lineKinds;
    private final double[] limits;
    private final double[] ceilings;
    private final int mostSlots;
    private final IntToDoubleFunction gaugeSeconds;
    private final double mostSeconds;
    private final long[] steps;
    private final int[] state;
    private final double[] scratch;
    private int[] path = new int[FIRST_SLOTS];
    private double[] logFactorials = {0};
    /** Zero, the key of the empty state, marks a free slot, whose value 0 is that state's log Φ. */
    private long[] keys = new long[FIRST_SLOTS];

    private double[] logs = new double[FIRST_SLOTS];
    private int stored;
    private double seconds;
    private boolean emptied;

    /**
     * Prepares the function of some classes.
     *
     * @param limits the rate of a lone flow of each class
     * @param ceilings the most that each class can get in all
     * @param lineKinds for each class that is a line, the first of the lines that are like it
     * @param mostStates how many states may be held, a power of two
     * @param gaugeSeconds the time to count for a call of the gauge, by the number of classes that have flows
     * @param mostSeconds the counted time after which it gives up
     */
    public BalanceFunction(
            Gauge gauge,
            double[] limits,
            double[] ceilings,
            int[] lineKinds,
            int mostStates,
            IntToDoubleFunction gaugeSeconds,
            double mostSeconds) {
        this.gauge = gauge;
        this.limits = limits;
        this.lineKinds = lineKinds;
        this.ceilings = ceilings;
        this.mostSlots = 2 * mostStates;
        this.gaugeSeconds = gaugeSeconds;
        this.mostSeconds = mostSeconds;
        steps = StateKeys.steps(limits.length);
        state = new int[limits.length];
        scratch = new double[limits.length];
    }

    /** Returns the counted time so far. */
    public double seconds() {
        return seconds;
    }

    /** Returns whether the table has ever been full. */
    public boolean emptied() {
        return emptied;
    }

    @Override
    public void allocate(int[] flows, double[] rates) {
        long key = moveTo(flows);
        if (everyFlowHasItsLimit()) {
            System.arraycopy(scratch, 0, rates, 0, scratch.length);
            return;
        }
        if (!known(key) && !evaluateFrom(key)) {
            emptied = true;
            Arrays.fill(keys, 0);
            Arrays.fill(logs, 0);
            stored = 0;
            if (!evaluateFrom(moveTo(flows))) {
                throw tooLarge("more than " + mostSlots / 2 + " states at once");
            }
        }
        for (int i = 0; i < flows.length; i++) {
            rates[i] = flows[i] == 0 ? 0 : StrictMath.exp(logs[find(key - step(i))] - logs[find(key)]);
        }
    }

    private long moveTo(int[] flows) {
        long key = 0;
        for (int i = 0; i < flows.length; i++) {
            state[i] = flows[i];
            key += keyOf(i, flows[i]);
        }
        return key;
    }

    private long keyOf(int i, int flows) {
        return lineKinds[i] == NO_LINE ? flows * steps[i] : StateKeys.ofLine(steps[lineKinds[i]], flows);
    }

    /** Returns what the last flow of a class adds to the key of the current state. */
    private long step(int i) {
        return lineKinds[i] == NO_LINE ? steps[i] : keyOf(i, state[i]) - keyOf(i, state[i] - 1);
    }

    /** Returns the most that a class's own limit lets it have in the current state. */
    private double demand(int i) {
        return (lineKinds[i] == NO_LINE ? state[i] : Math.min(1, state[i])) * limits[i];
    }

    /** Evaluates the state after those it needs, depth first. Returns false if the table fills up. */
    private boolean evaluateFrom(long top) {
        long key = top;
        int depth = 0;
        int from = 0;
        while (2 * stored < keys.length || grow()) {
            boolean closed = from == 0 && everyFlowHasItsLimit();
            int missing = closed ? -1 : firstMissing(key, from);
            if (missing >= 0) {
                if (depth == path.length) {
                    path = Arrays.copyOf(path, 2 * depth);
                }
                path[depth++] = missing;
                key -= step(missing);
                state[missing]--;
                from = 0;
                continue;
            }
            store(key, closed ? closedForm() : recursion(key));
            if (depth == 0) {
                return true;
            }
            int back = path[--depth];
            state[back]++;
            key += step(back);
            from = back + 1;
        }
        return false;
    }

    private int firstMissing(long key, int from) {
        for (int i = from; i < state.length; i++) {
            if (state[i] > 0 && !known(key - step(i))) {
                return i;
            }
        }
        return -1;
    }

    /** If so, the demands are left in the scratch array. */
    private boolean everyFlowHasItsLimit() {
        for (int i = 0; i < state.length; i++) {
            scratch[i] = demand(i);
            if (scratch[i] > ceilings[i] * ROUNDING) {
                return false;
            }
        }
        return countedGauge() <= ROUNDING;
    }

    private double closedForm() {
        double log = 0;
        for (int i = 0; i < state.length; i++) {
            if (state[i] > 0) {
                log -= state[i] * StrictMath.log(limits[i]) + (lineKinds[i] == NO_LINE ? logFactorial(state[i]) : 0);
            }
        }
        return log;
    }

    private double recursion(long key) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < state.length; i++) {
            scratch[i] = state[i] == 0 ? Double.NEGATIVE_INFINITY : logs[find(key - step(i))];
            highest = Math.max(highest, scratch[i]);
        }
        double limited = 0;
        for (int i = 0; i < state.length; i++) {
            scratch[i] = state[i] == 0 ? 0 : StrictMath.exp(scratch[i] - highest);
            limited = state[i] == 0 ? limited : Math.max(limited, scratch[i] / demand(i));
        }
        return highest + StrictMath.log(Math.max(limited, countedGauge()));
    }

    private double countedGauge() {
        int present = 0;
        for (int flows : state) {
            present += flows > 0 ? 1 : 0;
        }
        seconds += gaugeSeconds.applyAsDouble(present);
        if (seconds > mostSeconds) {
            throw tooLarge("more states than the budget allows");
        }
        return gauge.of(scratch);
    }

    private double logFactorial(int count) {
        int filled = logFactorials.length;
        if (count >= filled) {
            logFactorials = Arrays.copyOf(logFactorials, 2 * count);
            for (int k = filled; k < logFactorials.length; k++) {
                logFactorials[k] = logFactorials[k - 1] + StrictMath.log(k);
            }
        }
        return logFactorials[count];
    }

    private boolean known(long key) {
        return keys[find(key)] == key;
    }

    /** Returns the slot that holds the key, or else the free one where it belongs. */
    private int find(long key) {
        int slot = StateKeys.slot(key, keys.length);
        while (keys[slot] != key && keys[slot] != 0) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    private void store(long key, double log) {

        int slot = find(key);
        keys[slot] = key;
        logs[slot] = log;
        stored++;
    }

    private boolean grow() {
        if (keys.length >= mostSlots) {
            return false;
        }
        long[] oldKeys = keys;
        double[] oldLogs = logs;
        keys = new long[2 * oldKeys.length];
        logs = new double[keys.length];
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldKeys[old] != 0) {
                int slot = find(oldKeys[old]);
                keys[slot] = oldKeys[old];
                logs[slot] = oldLogs[old];
            }
        }
        return true;
    }

    private LimitException tooLarge(String what) {
        return new LimitException("balanced fairness among " + state.length
                + (Arrays.stream(lineKinds).anyMatch(kind -> kind != NO_LINE) ? " classes and lines" : " classes")
                + " needs the balance function in " + what
                + "; use auto, or proportional sharing, which is close to it");
    }

    /** Returns the most that each of a region's classes can get in all. */
    public static double[] ceilings(Region region, int classes) {
        Polytope polytope = region.polytope().orElse(null);
        Gauge gauge = region.gauge();
        double[] unit = new double[classes];
        double[] ceilings = new double[classes];
        for (int i = 0; i < classes; i++) {
            unit[i] = 1;
            ceilings[i] = 1 / (polytope == null ? gauge.of(unit) : highestCost(polytope, polytope.route(i)));
            unit[i] = 0;
        }
        return ceilings;
    }

    private static double highestCost(Polytope polytope, SparseVector route) {
        double highest = 0;
        for (int k = 0; k < route.size(); k++) {
            highest = Math.max(highest, route.costs()[k] / polytope.capacity(route.indices()[k]));
        }
        return highest;
    }

    /** Returns the kinds of so many classes, none of which is a line. */
    public static int[] noLines(int classes) {
        int[] kinds = new int[classes];
        Arrays.fill(kinds, NO_LINE);
        return kinds;
    }
}
