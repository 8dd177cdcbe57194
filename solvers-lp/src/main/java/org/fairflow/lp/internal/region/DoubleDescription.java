package org.fairflow.lp.internal.region;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.fairflow.lp.internal.simplex.IntegerVector;

/**
 * Lists the extreme rays of a cone {x ≥ 0, h · x ≥ 0 for each normal h} by the double description method.
 *
 * <p>It starts from the orthant and cuts by one half-space at a time, joining each pair of adjacent rays on opposite
 * sides. Two rays are adjacent when no third is tight wherever both are. The arithmetic is exact, so degenerate cones,
 * which networks nearly always give, need no tolerance. The rays can be exponentially many, so the work is counted.
 */
final class DoubleDescription {
    /**
     * An extreme ray.
     *
     * @param slack the bits of the inequalities that it holds strictly: the coordinates, then the half-spaces
     */
    @SuppressWarnings("ArrayRecordComponent") // read in the inner loop, and never compared
    record Ray(IntegerVector vector, long[] slack) {
        boolean isSlack(int inequality) {
            return (slack[inequality / Long.SIZE] & (1L << inequality)) != 0;
        }

        BitSet slackSet() {
            return BitSet.valueOf(slack);
        }
    }

    private record Measured(Ray ray, BigInteger distance) {}

    static final int MOST_RAYS = 4096;

    /** The steps that one operation on a word of a big number counts for. */
    private static final int ARITHMETIC = 8;

    private long work;

    /** Allows {@code work} steps for all the cones together. */
    DoubleDescription(long work) {
        this.work = work;
    }

    /** Counts other work against the allowance, and returns whether it was there. */
    boolean spend(long steps) {
        work -= steps;
        return work >= 0;
    }

    /** Returns the extreme rays, or nothing if the allowance runs out. */
    Optional<List<Ray>> rays(int dimension, List<IntegerVector> normals) {
        int words = (dimension + normals.size()) / Long.SIZE + 1;
        if (dimension > MOST_RAYS || !spend((long) dimension * words)) {
            return Optional.empty();
        }
        List<Ray> rays = new ArrayList<>();
        for (int axis = 0; axis < dimension; axis++) {
            rays.add(new Ray(IntegerVector.single(axis, BigInteger.ONE), new long[words]));
            markSlack(rays.get(axis), axis);
        }
        for (int done = 0; done < normals.size() && affordable(rays); done++) {
            rays = cut(rays, normals.get(done), dimension, done);
        }
        return affordable(rays) ? Optional.of(rays) : Optional.empty();
    }

    private boolean affordable(List<Ray> rays) {
        return work >= 0 && rays.size() <= MOST_RAYS;
    }

    private List<Ray> cut(List<Ray> rays, IntegerVector normal, int dimension, int done) {
        List<Measured> inside = new ArrayList<>();
        List<Measured> outside = new ArrayList<>();
        List<Ray> kept = new ArrayList<>();
        for (Ray ray : rays) {
            BigInteger distance = normal.dot(ray.vector());
            spend((long) ARITHMETIC * Math.min(normal.size(), ray.vector().size()));
            if (distance.signum() != 0) {
                (distance.signum() > 0 ? inside : outside).add(new Measured(ray, distance.abs()));
            }
            if (distance.signum() >= 0) {
                kept.add(ray);
            }
        }
        for (Measured out : outside) {
            for (int k = 0; k < inside.size() && affordable(kept); k++) {
                if (adjacent(inside.get(k).ray(), out.ray(), rays, done)) {
                    kept.add(join(inside.get(k), out));
                }
            }
        }
        for (Measured in : inside) {
            markSlack(in.ray(), dimension + done);
        }
        return kept;
    }

    /** An edge is tight on all but at most two more inequalities than there have been cuts. */
    private boolean adjacent(Ray first, Ray second, List<Ray> rays, int cuts) {
        long[] a = first.slack();
        long[] b = second.slack();
        int slack = 0;
        for (int w = 0; w < a.length; w++) {
            slack += Long.bitCount(a[w] | b[w]);
        }
        spend(a.length);
        if (slack > cuts + 2) {
            return false;
        }
        spend(rays.size());
        int within = 0;
        for (int k = 0; k < rays.size() && within <= 2; k++) {
            long[] c = rays.get(k).slack();
            int w = 0;
            while (w < c.length && (c[w] & ~(a[w] | b[w])) == 0) {
                w++;
            }
            within += w == c.length ? 1 : 0;
        }
        return within == 2;
    }

    private Ray join(Measured in, Measured out) {
        long[] slack = in.ray().slack().clone();
        for (int w = 0; w < slack.length; w++) {
            slack[w] |= out.ray().slack()[w];
        }
        IntegerVector vector =
                in.ray().vector().combined(out.distance(), out.ray().vector(), in.distance());
        long words = vector.words();
        spend(ARITHMETIC * words * (words + vector.size()));
        return new Ray(vector, slack);
    }

    private static void markSlack(Ray ray, int inequality) {
        ray.slack()[inequality / Long.SIZE] |= 1L << inequality;
    }
}
