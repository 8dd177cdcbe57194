package org.fairflow.tree.internal.cost;

/**
 * The speeds from which the tree methods predict their time. Each was fitted to warm solves on one core of an AMD EPYC with
 * AVX2, by dividing the time of a solve that one kind of work dominates by the count of that work. Where the kernel matters,
 * it lies between the scalar and the SIMD figure.
 */
public final class TreeSpeeds {
    /** One multiply-add of a direct convolution, from long sequences. */
    static final double MULTIPLY_ADD = 1e-10;

    /** Writing or reading one term of a distribution, from lone links with fine grids. */
    static final double TERM = 2e-9;

    /** The share of that time which a term takes in a loop over vectors, from leaves whose rates are many steps. */
    static final double SHARE_IN_VECTORS = 0.2;

    /** A term with an exponent of its own, from loss links. */
    static final double EXTENDED_TERM = 1e-8;

    /** The fixed work at one node, from trees of 100,000 small links. */
    static final double NODE = 2e-7;

    /** Listing and sorting one pair of distinct demands, and using it at one point, from trees with unrelated rates. */
    public static final double PAIR = 1.5e-7;

    /** Using one listed pair in one further pass, from loss trees with unrelated rates. */
    public static final double PAIR_IN_PASS = 1.5e-8;

    /** The same under balanced fairness, from sweeps of trees with round limits and untidy capacities. */
    public static final double PLAIN_PAIR_IN_PASS = 2e-9;

    /** One derivative in one operation of the saturation sets, from trees of 20 branches. */
    public static final double DERIVATIVE = 1e-9;

    /** Looking at one hop of a route while a link's traffic is arranged as a tree, from long routes. */
    public static final double LINK_TREE_STEP = 2e-8;

    /** Planning and solving the trees of a mesh on small grids, for each hop, from a backbone of 9,900 classes. */
    public static final double LINK_TREE_HOP = 2e-6;

    /** Counting the saturation sets that one more link makes, from trees of 500 links. */
    public static final double COUNTING_SETS = 5e-5;

    /** What each distinct rate limit on a link adds to that, from a mesh of 20,000 classes with unrelated limits. */
    public static final double LINK_TREE_RATE = 1e-5;

    /** Less work than this does not repay starting threads. */
    public static final double WORTH_THREADS = 0.02;

    /** A tolerance saves next to nothing on less work than this. */
    public static final double WORTH_TOLERANCE = 5e-4;

    /** How many times longer than one small kernel the vector code of trees takes to compile, from cold solves on each kernel. */
    public static final double KERNELS_TO_COMPILE = 4;

    private TreeSpeeds() {}
}
