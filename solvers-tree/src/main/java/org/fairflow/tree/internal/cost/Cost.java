package org.fairflow.tree.internal.cost;

/**
 * The time and memory that a computation takes.
 *
 * @param seconds on one thread, between the speeds of the two kernels
 */
public record Cost(double seconds, double bytes) {
    public static final Cost NOTHING = new Cost(0, 0);

    public Cost plus(Cost other) {
        return new Cost(seconds + other.seconds, bytes + other.bytes);
    }

    public Cost minus(Cost other) {
        return plus(other.times(-1));
    }

    public Cost times(double factor) {
        return new Cost(seconds * factor, bytes * factor);
    }

    public boolean within(Cost limit) {
        return seconds <= limit.seconds && bytes <= limit.bytes;
    }
}
