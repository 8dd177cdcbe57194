package org.fairflow.tree.internal.topology;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;

/** A tree's loads by group and by link. A link's load is a compensated sum, as its slack may be all that is left of it. */
public final class Loads {
    public final double[] ofGroup;

    /** The load of the classes with no limit that enter at each link. */
    public final double[] unlimited;

    private final ConvolutionTree nodes;
    private final double[] total;
    private final double[] correction;

    public Loads(ConvolutionTree nodes) {
        this.nodes = nodes;
        ofGroup = new double[nodes.groups()];
        unlimited = new double[nodes.tree.links()];
        total = new double[unlimited.length];
        correction = new double[unlimited.length];
    }

    /** Reads the load of each of the problem's classes from {@code offset} on. */
    public void read(double[] loads, int offset) {
        Tree tree = nodes.tree;
        Arrays.fill(ofGroup, 0);
        Arrays.fill(unlimited, 0);
        Arrays.fill(total, 0);
        Arrays.fill(correction, 0);
        for (int i = 0; i < tree.classes.length; i++) {
            double load = loads[offset + tree.classes[i]] * tree.cost(i);
            if (nodes.group[i] == NONE) {
                unlimited[tree.entry[i]] += load;
            } else {
                ofGroup[nodes.group[i]] += load;
            }
            add(tree.entry[i], load);
        }
        for (int l = 0; l < tree.root(); l++) {
            add(tree.parent[l], total[l]);
            correction[tree.parent[l]] += correction[l];
        }
    }

    /** Returns the capacity less the load, kept positive where another order of summing found the link just stable. */
    public double slack(int link, double capacity) {
        return Math.max(capacity - total[link] - correction[link], Math.ulp(capacity) / 4);
    }

    /** Returns the probability that a line of a group is idle, which is 1 where flows arrive freely. */
    public double idle(int group) {
        double most = nodes.groupLines[group] * nodes.groupLimit[group];
        return most == 0 ? 1 : Math.max(most - ofGroup[group], Math.ulp(most) / 4) / most;
    }

    /** Returns the odds that a line of a group is busy, or where flows arrive freely their mean number if never held back. */
    public double intensity(int group) {
        return ofGroup[group] / nodes.groupLimit[group] / (Math.max(1, nodes.groupLines[group]) * idle(group));
    }

    public boolean sameGroups(Loads other, int from, int to) {
        return Arrays.equals(ofGroup, from, to, other.ofGroup, from, to);
    }

    public boolean sameLink(Loads other, int link) {
        return unlimited[link] == other.unlimited[link]
                && total[link] == other.total[link]
                && correction[link] == other.correction[link];
    }

    private void add(int link, double load) {
        double sum = total[link] + load;
        correction[link] += Math.min(total[link], load) - (sum - Math.max(total[link], load));
        total[link] = sum;
    }
}
