package org.fairflow.multirate.internal.perlink;

/**
 * The signs of error that {@link Interactions} measures. Their weights were fitted to true throughputs, as
 * docs/methods/accuracy.md describes.
 */
enum InteractionTerm {
    /** Rate-limited traffic that another link has slowed reaches this one more smoothly, so it saturates less. */
    SMOOTHING(1.44, 2.86),
    /** The same, in proportion to the kind's delay, which tells more at light loads. */
    SMOOTHING_BY_DELAY(0, 0.54),
    /** The same where one of the two links is saturated much more often than the other. */
    UNEVEN_SMOOTHING(0, 1.55),
    /** Smoothing that a kind meets but does not share, because it leaves before the next link. */
    BYSTANDER(0, 0.41),
    /** Neighbours of a link that are busier than it is, and that third links slow in turn. */
    BUSIER_NEIGHBOURS(0.18, 1.47),
    /** Many neighbours that third links slow, where few kinds make up the link's load. */
    DENSE_CYCLES(0.02, 0.37),
    /** The same once that is much of the stretch, as on a grid, where the links saturate as one. */
    GRID(0.78, 4.13),
    /** Cycles of four links: see {@link ShortCycles}. */
    SQUARES(0.23, 0.31),
    /** The same to first order in the load. */
    LIGHT_SQUARES(0, 1.2),
    /** Cycles of three links, for flows that cannot fill one. */
    TRIANGLES(0, 1.95),
    /** Two links of the route that rate-limited cross traffic saturates at the same time. */
    OVERLAP(0.37, 0.08),
    /** The same where they differ in capacity and no tree holds the two. */
    UNEQUAL(0.23, 2.65),
    /** The same where they also meet third links. */
    LIMITED_CYCLE(1.03, 0),
    /** Traffic that leaves the route and comes back, which is counted twice: see {@link RouteOverlaps}. */
    REJOINING(1.4, 1.44),
    /** Two earlier links of the route whose traffic on a later one no tree can hold. */
    FORK(0, 2.36),
    /** The same on the routes of the other kinds on a link. */
    NEARBY_FORKS(0, 30),
    /** Costs on two links that are not in proportion, for which the pair correction takes off too much. */
    SKEW(-0.33, 5);

    final double correction;
    final double error;

    InteractionTerm(double correction, double error) {
        this.correction = correction;
        this.error = error;
    }
}
