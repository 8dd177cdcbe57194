package org.fairflow.tree.internal.pass;

import java.util.Arrays;
import org.fairflow.tree.internal.convolution.DemandRecursion;
import org.fairflow.tree.internal.convolution.ExtendedRangeArray;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Loads;
import org.fairflow.tree.internal.topology.Steps;

/**
 * The demand of the groups that enter at each link, on the link's fine grid. A rate between two grid points is shared between
 * them so as to keep its mean.
 *
 * <p>Poisson flows and lightly used lines go through {@link DemandRecursion}. Other lines are <em>heavy</em>: their binomial
 * distributions are convolved, with no subtraction. That is done with one line fewer in each group, and those last lines are
 * added afterwards, so that any one of them can be left out.
 */
final class GridSources {
    /** The greatest odds of being busy at which lines go through the recursion. */
    private static final double LIGHT = 0.75;

    /** Where tiny terms must keep their digits, lines are light if they could demand this many times the greatest demand. */
    private static final double SPARE_LINES = 3;

    private final ConvolutionTree nodes;
    private final double[] step;
    private final double trimmed;
    private final boolean[] heavy;

    /** What each link's distribution was divided by: a number, and a power of two. */
    private final double[] divisor;

    private final int[] exponent;

    GridSources(ConvolutionTree nodes, double[] step, double trimmed) {
        this.nodes = nodes;
        this.step = step;
        this.trimmed = trimmed;
        heavy = new boolean[nodes.groups()];
        divisor = new double[step.length];
        Arrays.fill(divisor, 1);
        exponent = new int[step.length];
    }

    /** Returns a group's rate limit in steps. */
    private double size(int group, int link) {
        return Steps.count(nodes.groupLimit[group], step[link]);
    }

    /** Returns the logarithm of what a link's distribution was divided by, from a weight of 1 for no Poisson flows. */
    double logDivisor(int link) {
        return StrictMath.log(divisor[link]) + exponent[link] * StrictMath.log(2);
    }

    /** Writes a link's distribution up to {@code cut}. It is normalised only if it is to be convolved. */
    void write(int link, int cut, Loads loads, GridDemand out, Workspace space) {
        int from = nodes.groupStart[link];
        int to = nodes.groupStart[link + 1];
        out.reach = from == to ? 0 : (int) Math.ceil(size(to - 1, link));
        out.most = from == to ? 0 : cut;
        out.trimFactor = 1;
        out.spread = 0;
        for (int g = from; g < to; g++) {
            out.trimFactor = Math.min(out.trimFactor, loads.idle(g) / GridDemand.NEAR_SATURATION);
        }
        TruncatedSequence raw = space.sequence;
        boolean transformed = writeAllButLastLines(link, out.most, loads, false, raw, space);
        addLastLines(link, from, to, cut, loads, raw, space);
        double mass = space.sequences.sum(raw);
        double noise = transformed ? Math.max(trimmed, GridDemand.TRIMMED_AFTER_FFT) : trimmed;
        raw.trim(nodes.tree.forest.lone && !transformed ? 0 : noise * out.trimFactor * mass);
        divisor[link] = nodes.isLeaf(link) ? 1 : mass;
        out.copy(raw, 1 / divisor[link]);
    }

    /**
     * Returns Σ (ρ − n) P(n) / (C − ρ) for the normalised distribution of a link's own flows, which is at least the mass that its
     * capacity of {@code full} steps cut off.
     */
    double saturation(int link, double full, GridDemand demand, Loads loads, Workspace space) {
        double slack = full;
        for (int g = nodes.groupStart[link]; g < nodes.groupStart[link + 1]; g++) {
            slack -= loads.ofGroup[g] / step[link];
        }
        return slack > 0 ? Math.max(0, (full - demand.hi + space.sequences.distanceToEnd(demand)) / slack - 1) : 1;
    }

    /** Writes E[W(n + a)] for each of a link's groups, with one line fewer if it has lines. */
    void expectOneMore(
            int link, GridDemand demand, TruncatedSequence adjoint, Loads loads, double[] out, Workspace space) {
        int from = nodes.groupStart[link];
        int to = nodes.groupStart[link + 1];
        for (int g = from; g < to; g++) {
            if (nodes.groupLines[g] == 0) {
                out[g] = expect(demand, adjoint, size(g, link), space);
            } else if (!heavy[g]) {
                space.sequence.copy(demand, 1);
                space.sequences.divide(space.sequence, (int) size(g, link), loads.intensity(g));
                out[g] = expect(space.sequence, adjoint, size(g, link), space) / loads.idle(g);
            }
        }
        if (heavyCount(from, to) > 0) {
            TruncatedSequence rest = space.borrowSequence();
            writeAllButLastLines(link, demand.most, loads, false, rest, space);
            rest.scale(1 / divisor[link]);
            leaveOneOut(link, from, to, rest, adjoint, loads, out, space);
            space.giveBack(rest);
        }
    }

    /**
     * Returns Σ (n − ρ) P(n) over the demands above {@code cut}, over the sum of P(n) up to there, for a lone link and the load ρ
     * of its groups. Every term keeps its digits.
     */
    double excess(int cut, Loads loads, Workspace space) {
        int groups = nodes.groups();
        double largest = Math.ceil(size(groups - 1, 0));
        double load = 0;
        for (int g = 0; g < groups; g++) {
            load += loads.ofGroup[g] / step[0];
        }
        int end = (int) (cut + DemandRecursion.deviation(cut * largest, largest, DemandRecursion.TAIL_EXPONENT));
        TruncatedSequence whole = space.sequence;
        writeAllButLastLines(0, end, loads, true, whole, space);
        addLastLines(0, 0, groups, end, loads, whole, space);
        double excess = 0;
        for (int n = whole.hi; n > cut; n--) {
            excess += (n - load) * whole.at(n);
        }
        sortLines(0, cut, loads, false);
        return step[0] * excess / whole.sum(0, cut);
    }

    /** Writes, for each group of a lone link, the probability that one more flow does not fit, and for lines that a given one is idle. */
    void overflows(GridDemand in, int cut, Loads loads, double[] overflows, Workspace space) {
        double mass = in.sum(0, cut);
        if (nodes.hasLines(0, overflows.length)) {
            TruncatedSequence fitting = space.borrowOnes(in.lo, in.top());
            expectOneMore(0, in, fitting, loads, overflows, space);
            space.giveBack(fitting);
        }
        for (int g = 0; g < overflows.length; g++) {
            double size = size(g, 0);
            int below = (int) size;
            double shared = size > below ? (size - below) * (below + 1) / size * in.at(cut - below) : 0;
            overflows[g] =
                    Math.max(0, nodes.groupLines[g] > 0 ? mass - overflows[g] : in.sum(cut - below + 1, cut) + shared)
                            / mass;
        }
    }

    /** Sorts a link's lines into light and heavy. */
    private void sortLines(int link, int cut, Loads loads, boolean keepDigits) {
        double lineTerms = 0;
        for (int g = nodes.groupStart[link]; g < nodes.groupStart[link + 1]; g++) {
            if (nodes.groupLines[g] > 0) {
                double size = size(g, link);
                boolean stable =
                        keepDigits ? nodes.groupLines[g] * size >= SPARE_LINES * cut : loads.intensity(g) <= LIGHT;
                heavy[g] = !stable || size > (int) size || lineTerms > DemandRecursion.MOST_LINE_TERMS;
                lineTerms += heavy[g] ? 0 : cut;
            }
        }
    }

    /** Returns whether the FFT was used. */
    private boolean writeAllButLastLines(
            int link, int cut, Loads loads, boolean keepDigits, TruncatedSequence out, Workspace space) {
        DemandRecursion recursion = space.recursion;
        recursion.clear();
        sortLines(link, cut, loads, keepDigits);
        boolean peaked = keepDigits;
        for (int g = nodes.groupStart[link]; g < nodes.groupStart[link + 1]; g++) {
            double size = size(g, link);
            int below = (int) size;
            int lines = nodes.groupLines[g];
            double intensity = loads.intensity(g);
            if (lines == 0) {
                recursion.add(below, intensity * (below + 1 - size));
                recursion.add(below + 1, intensity * (size - below));
                continue;
            }

            if (!heavy[g]) {
                recursion.addLines(below, lines, intensity);
            }
            peaked |= loads.idle(g) < GridDemand.NEAR_SATURATION;
        }
        double tail = nodes.tree.forest.lone ? ExtendedRangeArray.TAIL_EXPONENT : DemandRecursion.TAIL_EXPONENT;
        exponent[link] = recursion.write(recursion.end(cut, tail), out);
        boolean transformed = false;
        for (int g = nodes.groupStart[link]; g < nodes.groupStart[link + 1]; g++) {
            if (heavy[g] && nodes.groupLines[g] > 1) {
                TruncatedSequence lines = space.borrowSequence();
                TruncatedSequence sum = space.borrowSequence();
                binomial(nodes.groupLines[g] - 1, loads.intensity(g), size(g, link), cut, tail, lines);
                int hi = Math.min(cut, out.hi + lines.hi);
                int lo = Math.min(hi, out.lo + lines.lo);
                if (peaked) {
                    space.convolver.convolveDirectly(out, lines, lo, hi, sum);
                } else {
                    transformed |= space.convolver.convolve(out, lines, lo, hi, sum);
                }
                out.copy(sum, 1);
                space.giveBack(sum);
                space.giveBack(lines);
            }
        }
        return transformed;
    }

    /** Writes the demand of some lines, without its tails, outwards from the mode so that it cannot overflow. */
    private static void binomial(int lines, double odds, double size, int cut, double tail, TruncatedSequence out) {
        double mean = lines * (odds / (1 + odds));
        double deviation = DemandRecursion.deviation(mean / (1 + odds), 1, tail);
        int most = (int) Math.min(Math.min(lines, Math.ceil(mean + deviation)), (cut + 1) / size);
        int mode = (int) Math.min(most, mean + odds / (1 + odds));
        int least = (int) Math.min(mode, Math.max(0, mean - deviation));
        out.clear((int) (least * size), (int) Math.ceil(most * size), 0);
        double sum = 0;
        double term = 1;
        for (int k = mode; k <= most; term *= DemandRecursion.growth(odds, lines, ++k)) {
            out.deposit(k * size, term);
            sum += term;
        }
        term = 1;
        for (int k = mode; k > least; k--) {
            term /= DemandRecursion.growth(odds, lines, k);
            out.deposit((k - 1) * size, term);
            sum += term;
        }
        out.scale(1 / sum);
    }

    /** Adds one line of each heavy group in a range to a distribution. */
    private void addLastLines(
            int link, int from, int to, int cut, Loads loads, TruncatedSequence demand, Workspace space) {
        for (int g = from; g < to; g++) {
            if (heavy[g]) {
                double size = size(g, link);
                int below = (int) size;
                double idle = loads.idle(g);
                double busy = idle * loads.intensity(g);
                TruncatedSequence before = space.borrowSequence();
                before.copy(demand, 1);
                demand.clear(before.lo, Math.max(before.lo, Math.min(cut, before.hi + below + 1)), 0);
                space.sequences.addShifted(idle, before, 0, demand);
                space.sequences.addShifted(busy * (below + 1 - size), before, below, demand);
                if (size > below) {
                    space.sequences.addShifted(busy * (size - below), before, below + 1, demand);
                }
                space.giveBack(before);
            }
        }
    }

    /** Halves a range of groups, whose last lines {@code rest} lacks, so that k heavy groups cost k log k lines. */
    private void leaveOneOut(
            int link,
            int from,
            int to,
            TruncatedSequence rest,
            TruncatedSequence adjoint,
            Loads loads,
            double[] out,
            Workspace space) {
        if (heavyCount(from, to) == 0) {
            return;
        }
        if (to - from == 1) {
            out[from] = expect(rest, adjoint, size(from, link), space);
            return;
        }
        int middle = (from + to) >>> 1;
        TruncatedSequence other = space.borrowSequence();
        other.copy(rest, 1);
        addLastLines(link, middle, to, adjoint.hi, loads, other, space);
        leaveOneOut(link, from, middle, other, adjoint, loads, out, space);
        space.giveBack(other);
        addLastLines(link, from, middle, adjoint.hi, loads, rest, space);
        leaveOneOut(link, middle, to, rest, adjoint, loads, out, space);
    }

    private int heavyCount(int from, int to) {
        int count = 0;
        for (int g = from; g < to; g++) {
            count += heavy[g] ? 1 : 0;
        }
        return count;
    }

    private static double expect(TruncatedSequence demand, TruncatedSequence adjoint, double size, Workspace space) {
        int below = (int) size;
        double expected = space.sequences.dot(demand, adjoint, below);
        return size > below
                ? expected + (size - below) * (space.sequences.dot(demand, adjoint, below + 1) - expected)
                : expected;
    }
}
