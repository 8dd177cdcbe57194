package org.fairflow.core;

/** More traffic is offered than a resource can carry, so flows pile up without end and there is no throughput. */
public final class UnstableException extends FairflowException {
    private final double utilization;

    /** An overload described by {@code message}, of a resource offered {@code utilization} times its capacity. */
    public UnstableException(String message, double utilization) {
        super(message);
        this.utilization = utilization;
    }

    /** Returns the factor by which the load exceeds what can be carried. */
    public double utilization() {
        return utilization;
    }
}
