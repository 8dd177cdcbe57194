package org.fairflow.simulator.internal.crossprotect.packet;

/** The two ends of a flow of packets. An object serves one flow after another, so that a run allocates nothing. */
abstract class Flow {
    /** What the ends of a flow can do. No method calls back into the flow. */
    interface Path {
        double now();

        void send(Flow flow, long sequence, double size);

        /** Sets the flow's one timer. */
        void wake(Flow flow, double time);

        void finish(Flow flow);
    }

    /** Stands for the header fields by which the router knows the flow. */
    final int id;

    /** {@code Ratios#ELASTIC} or {@code Ratios#STREAMING}, which the router never reads. */
    final int kind;

    final Path path;
    final Backlog backlog = new Backlog();

    boolean active;
    int tunnel;

    /** Its packets and acknowledgements under way. The object is free once the flow has ended and these are gone. */
    int underWay;

    Flow(int id, int kind, Path path) {
        this.id = id;
        this.kind = kind;
        this.path = path;
    }

    /** Starts a flow of so much: a size if it is elastic, and a duration if it is streaming. */
    abstract void start(double amount);

    /** Changes how much is left of a flow in progress. */
    abstract void setLeft(double amount);

    abstract void onTimer();

    /** Takes a segment at the receiver, and returns whether it brought anything new. */
    abstract boolean onDelivery(long sequence);

    /** Returns the first segment that the receiver lacks, which is what it acknowledges. */
    long lacking() {
        return 0;
    }

    /** Takes an acknowledgement at the sender. Only elastic flows get any. */
    void onAcknowledgement(long lacking, double sentAt) {}
}
