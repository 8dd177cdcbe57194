package org.fairflow.core;

/**
 * The numbers a result can hold, for the whole model, a class or a link. Output files name each by its constant in
 * lower case. Later releases may add more.
 */
public enum Metric {
    /** What a link or a whole cell can carry. */
    CAPACITY(Dimension.RATE),
    /** Offered traffic: the arrival rate times the mean size. */
    LOAD(Dimension.RATE),
    /** Load over capacity. */
    UTILIZATION(Dimension.FRACTION),
    /** The mean size of a flow over its mean duration. */
    THROUGHPUT(Dimension.RATE),
    /** An estimate of the absolute error of the throughput. */
    ERROR(Dimension.RATE),
    /** A lower bound on the throughput. */
    LOWER(Dimension.RATE),
    /** An upper bound on the throughput. */
    UPPER(Dimension.RATE),
    /** The mean number of flows in progress. */
    MEAN_FLOWS(Dimension.NUMBER),
    /** The probability that the flows in progress ask for more than a link's capacity. */
    CONGESTION(Dimension.PROBABILITY),
    /** The probability that an arriving flow is refused. */
    BLOCKING(Dimension.PROBABILITY),
    /** An estimate of the absolute error of the blocking. */
    BLOCKING_ERROR(Dimension.PROBABILITY),
    /** The upper bound on Cross-protect's blocking that the product form gives. */
    BLOCKING_BOUND(Dimension.PROBABILITY),
    /** The probability that a flow is refused because its Cross-protect tunnel is at the limit of priority load. */
    PRIORITY_BLOCKING(Dimension.PROBABILITY),
    /** An estimate of the absolute error of the priority blocking. */
    PRIORITY_BLOCKING_ERROR(Dimension.PROBABILITY),
    /** The probability that Cross-protect refuses a flow only because the fair rate is at its minimum. */
    FAIR_RATE_BLOCKING(Dimension.PROBABILITY),
    /** An estimate of the absolute error of the fair-rate blocking. */
    FAIR_RATE_BLOCKING_ERROR(Dimension.PROBABILITY),
    /** The mean time from a packet's arrival at the router to the end of its transmission. */
    DELAY(Dimension.TIME),
    /** An estimate of the absolute error of the delay. */
    DELAY_ERROR(Dimension.TIME),
    /** The share of the packets of admitted flows that the router drops. */
    PACKET_LOSS(Dimension.PROBABILITY),
    /** An estimate of the absolute error of the packet loss. */
    PACKET_LOSS_ERROR(Dimension.PROBABILITY),
    /** The slope of the throughput along the load line at no load, per unit of utilization. */
    LIGHT_SLOPE(Dimension.RATE),
    /** The second derivative of the throughput along the load line at no load, per unit of utilization squared. */
    LIGHT_CURVATURE(Dimension.RATE),
    /** The slope of the throughput along the load line at the capacity limit, per unit of utilization. */
    HEAVY_SLOPE(Dimension.RATE),
    /** The store-and-forward lower bound on the throughput, which is proven. */
    STORE_AND_FORWARD(Dimension.RATE),
    /** The parking-lot lower bound on the throughput, which is conjectured. */
    PARKING_LOT(Dimension.RATE),
    /** The upper bound on the throughput that takes other traffic as constant, which is proven. */
    DETERMINISTIC(Dimension.RATE),
    /** The probability that every link of a class's route has the rate of the network's speed test unused. */
    SPEED_TEST_PASS(Dimension.PROBABILITY),
    /** An estimate of the absolute error of the probability of passing the speed test. */
    SPEED_TEST_PASS_ERROR(Dimension.PROBABILITY),
    /** The probability that a flow arriving at a lone link cannot have its full rate. For one class it is Erlang C. */
    WAITING(Dimension.PROBABILITY);

    /** What a metric measures, which decides its unit. */
    public enum Dimension {
        /** In the model's {@link RateUnit}. */
        RATE,
        /** Between 0 and 1, and of interest however small. */
        PROBABILITY,
        /** A share of a whole, which overload can take past 1. */
        FRACTION,
        /** In seconds. */
        TIME,
        /** A plain number. */
        NUMBER
    }

    private final Dimension dimension;

    Metric(Dimension dimension) {
        this.dimension = dimension;
    }

    /** Returns what this metric measures. */
    public Dimension dimension() {
        return dimension;
    }
}
