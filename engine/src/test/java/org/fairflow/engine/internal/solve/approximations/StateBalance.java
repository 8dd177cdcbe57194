package org.fairflow.engine.internal.solve.approximations;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongDoubleHashMap;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * The balance function of single states, from its defining recursion and with no code of the solvers.
 *
 * <p>Flows are told apart, and each rate is in units of the flow's lone rate. So for a set S of flows, F(S) is the
 * greatest of F(S − f) over its flows, and of Σ share(f, l) F(S − f) over the links. Links that cannot be full or that
 * another implies are dropped. F is then a product over connected parts, in which flows that look alike are counted together.
 */
final class StateBalance {
    /** The most states below one part. */
    private static final int MOST_STATES = 1 << 22;

    /** The part of each link that a lone flow of each class takes. */
    final double[][] shares;

    final int[][] routes;

    /** The states below the parts of the last state, and those that have been filled in so far. */
    double size, work;

    private final LongDoubleHashMap known = new LongDoubleHashMap();
    private final double[] lattice = new double[MOST_STATES];

    StateBalance(Problem problem) {
        Polytope polytope = problem.region().polytope().orElseThrow();
        shares = new double[problem.classCount()][polytope.constraintCount()];
        routes = new int[shares.length][];
        double[] loneRates = problem.loneRates();
        for (int i = 0; i < shares.length; i++) {
            SparseVector route = polytope.route(i);
            routes[i] = route.indices();
            for (int hop = 0; hop < route.size(); hop++) {
                shares[i][routes[i][hop]] = loneRates[i] * route.costs()[hop] / polytope.capacity(routes[i][hop]);
            }
        }
    }

    /** Returns log F of a state with at most 64 classes present, or NaN if a part is too large. */
    double log(int[] flows) {
        size = 0;
        int[] present = new int[Long.SIZE];
        long[] users = new long[shares[0].length];
        double[] demands = new double[users.length];
        for (int i = 0, count = 0; i < flows.length; i++) {
            if (flows[i] > 0) {
                for (int l : routes[i]) {
                    users[l] |= 1L << count;
                    demands[l] += flows[i] * shares[i][l];
                }
                present[count++] = i;
            }
        }
        int[] links = new int[users.length];
        int kept = 0;
        for (int l = 0; l < users.length; l++) {
            if (demands[l] > 1 + 1e-12) {
                links[kept++] = l;
            }
        }
        for (int k = kept - 1; k >= 0; k--) {
            for (int other = 0; other < kept; other++) {
                if (other != k && implies(links[other], links[k], users, present)) {
                    links[k] = links[--kept];
                    break;
                }
            }
        }
        double sum = 0;
        for (int end = kept, start; end > 0; end = start) {
            start = end - 1;
            long part = users[links[start]];
            for (int k = start - 1; k >= 0; k--) {
                if ((users[links[k]] & part) != 0) {
                    int link = links[k];
                    links[k] = links[--start];
                    links[start] = link;
                    part |= users[link];
                    k = start;
                }
            }
            sum += logOfPart(Arrays.copyOfRange(links, start, end), part, present, flows);
        }
        return sum;
    }

    private boolean implies(int link, int other, long[] users, int[] present) {
        boolean implies = (users[other] & ~users[link]) == 0;
        for (long rest = users[other]; implies && rest != 0; rest &= rest - 1) {
            double[] share = shares[present[Long.numberOfTrailingZeros(rest)]];
            implies = share[other] <= share[link];
        }
        return implies;
    }

    /** A part is remembered by a hash of 64 bits. */
    private double logOfPart(int[] links, long part, int[] present, int[] flows) {
        long[] looks = new long[Long.bitCount(part)];
        int[] examples = new int[looks.length];
        int[] counts = new int[looks.length];
        int groups = 0;
        long key = 0;
        for (long rest = part; rest != 0; rest &= rest - 1) {
            int i = present[Long.numberOfTrailingZeros(rest)];
            long look = 0;
            for (int l : links) {
                look += shares[i][l] == 0 ? 0 : mixed(mixed(l + 1L) + Double.doubleToLongBits(shares[i][l]));
            }
            int group = 0;
            while (group < groups && looks[group] != look) {
                group++;
            }
            groups = Math.max(groups, group + 1);
            looks[group] = look;
            examples[group] = i;
            counts[group] += flows[i];
            key += flows[i] * mixed(look);
        }
        int[] sizes = Arrays.copyOf(counts, groups);
        double states = 1;
        for (int count : sizes) {
            states *= count + 1;
        }
        size += states;
        return known.getIfAbsentPut(key, () -> StrictMath.log(recursion(links, examples, sizes)));
    }

    private static long mixed(long bits) {
        long x = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        x = (x ^ (x >>> 27)) * 0x94d049bb133111ebL;
        return x ^ (x >>> 31);
    }

    /** Fills the lattice block by block. What the outer groups add to a block is known beforehand, in loops that vectorise. */
    private double recursion(int[] links, int[] examples, int[] counts) {
        int[] strides = new int[counts.length + 1];
        strides[0] = 1;
        int inner = 0;
        for (int g = 0; g < counts.length; g++) {
            if ((long) strides[g] * (counts[g] + 1) > MOST_STATES) {
                return Double.NaN;
            }
            strides[g + 1] = strides[g] * (counts[g] + 1);
            inner = strides[g] < 32 ? g + 1 : inner;
        }
        work += strides[counts.length];
        int block = strides[inner];
        int[][] crossed = new int[counts.length][];
        Arrays.setAll(
                crossed,
                g -> IntStream.range(0, links.length)
                        .filter(k -> shares[examples[g]][links[k]] > 0)
                        .toArray());
        int[] near = Arrays.stream(crossed, 0, inner)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .toArray();
        boolean[] far = new boolean[links.length];
        Arrays.fill(far, true);
        Arrays.stream(near).forEach(k -> far[k] = false);
        double[][] sums = new double[links.length][block];
        double[] greatest = new double[block];
        double[] below = new double[block];
        int[] state = new int[counts.length];
        for (int base = 0; base < strides[counts.length]; base += block) {
            Arrays.fill(greatest, 1);
            for (double[] sum : sums) {
                Arrays.fill(sum, 0);
            }
            for (int g = inner; g < counts.length; g++) {
                if (state[g] > 0) {
                    System.arraycopy(lattice, base - strides[g], below, 0, block);
                    raise(greatest, below);
                    for (int k : crossed[g]) {
                        add(sums[k], state[g] * shares[examples[g]][links[k]], below);
                    }
                }
            }
            for (int k = 0; k < links.length; k++) {
                if (far[k]) {
                    raise(greatest, sums[k]);
                }
            }
            for (int at = 0; at < block; at++) {
                double value = greatest[at];
                for (int g = 0; g < inner; g++) {
                    if (state[g] > 0) {
                        double less = lattice[base + at - strides[g]];
                        value = less > value ? less : value;
                        for (int k : crossed[g]) {
                            sums[k][at] += state[g] * shares[examples[g]][links[k]] * less;
                        }
                    }
                }
                for (int k : near) {
                    value = sums[k][at] > value ? sums[k][at] : value;
                }
                lattice[base + at] = value;
                for (int g = 0; g < counts.length && ++state[g] > counts[g]; g++) {
                    state[g] = 0;
                }
            }
        }
        return lattice[strides[counts.length] - 1];
    }

    private static void raise(double[] values, double[] floors) {
        for (int at = 0; at < values.length; at++) {
            values[at] = Math.max(values[at], floors[at]);
        }
    }

    private static void add(double[] sums, double factor, double[] terms) {
        for (int at = 0; at < sums.length; at++) {
            sums[at] += factor * terms[at];
        }
    }
}
