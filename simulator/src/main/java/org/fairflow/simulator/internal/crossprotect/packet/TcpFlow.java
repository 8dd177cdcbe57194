package org.fairflow.simulator.internal.crossprotect.packet;

import java.nio.file.Path;
import org.fairflow.simulator.internal.crossprotect.Ratios;

/**
 * A transfer under TCP NewReno: slow start, congestion avoidance, fast retransmit with fast recovery, and time-outs with
 * exponential back-off. Windows count segments. Every segment is acknowledged at once, and the acknowledgement echoes
 * the time it was sent. There is no handshake, and headers take no room.
 */
final class TcpFlow extends Flow {
    private static final int INITIAL_WINDOW = 2;
    private static final int DUPLICATES_FOR_LOSS = 3;
    private static final int MOST_BACK_OFF = 64;
    private static final double MOST_SEGMENTS = 1e15;

    private final double segmentSize;
    private final int maxWindow;
    private final double leastTimeout;

    private long segments;
    private double lastSize;
    private long acknowledged;
    private long next;
    private long highest;
    private double window;
    private double threshold;
    private int duplicates;
    private boolean recovering;

    /** The end of what had been sent when a loss was last seen. Losses before it belong to the same episode. */
    private long recoveryPoint;

    private double smoothedRoundTrip;
    private double roundTripDeviation;
    private double timeout;
    private double deadline;
    private double wakesAt;

    // The receiver: the first segment it lacks, and a ring of bits for those it has beyond.
    private long expected;
    private int heldCount;
    private final long[] held;

    /** The receiver's window {@code maxWindow} is a power of two, at least 64. */
    TcpFlow(int id, Path path, double segmentSize, int maxWindow, double leastTimeout) {
        super(id, Ratios.ELASTIC, path);
        this.segmentSize = segmentSize;
        this.maxWindow = maxWindow;
        this.leastTimeout = leastTimeout;
        held = new long[maxWindow / Long.SIZE];
    }

    @Override
    void start(double size) {
        acknowledged = 0;
        next = 0;
        highest = 0;
        expected = 0;
        recoveryPoint = 0;
        duplicates = 0;
        recovering = false;
        window = INITIAL_WINDOW;
        threshold = maxWindow;
        smoothedRoundTrip = 0;
        timeout = leastTimeout;
        wakesAt = Double.POSITIVE_INFINITY;
        cut(size);
        restartTimer();
        fillWindow();
    }

    @Override
    void setLeft(double size) {
        if (highest < segments) {
            cut(size);
        }
    }

    /** Cuts what has yet to be sent into segments. */
    private void cut(double size) {
        double count = Math.min(MOST_SEGMENTS, size / segmentSize);
        double whole = Math.max(1, Math.ceil(count));
        segments = highest + (long) whole;
        lastSize = (count - (whole - 1)) * segmentSize;
    }

    @Override
    boolean onDelivery(long sequence) {
        boolean fresh = sequence == expected || (sequence > expected && !holds(sequence));
        if (sequence == expected) {
            for (expected++; heldCount > 0 && holds(expected); expected++, heldCount--) {
                flip(expected);
            }
        } else if (fresh) {
            flip(sequence);
            heldCount++;
        }
        return fresh;
    }

    @Override
    long lacking() {
        return expected;
    }

    private boolean holds(long sequence) {
        return (held[word(sequence)] & (1L << sequence)) != 0;
    }

    private void flip(long sequence) {
        held[word(sequence)] ^= 1L << sequence;
    }

    private int word(long sequence) {
        return (int) (sequence >> 6) & (held.length - 1);
    }

    @Override
    void onAcknowledgement(long lacking, double sentAt) {
        if (lacking == segments) {
            path.finish(this);
            return;
        }
        if (lacking > acknowledged) {
            measureRoundTrip(path.now() - sentAt);
            onProgress(lacking);
        } else {
            onDuplicate();
        }
        fillWindow();
    }

    private void onProgress(long upTo) {
        long gained = upTo - acknowledged;
        acknowledged = upTo;
        next = Math.max(next, upTo);
        duplicates = 0;
        if (!recovering) {
            window = Math.min(maxWindow, window + (window < threshold ? 1 : 1 / window));
        } else if (upTo >= recoveryPoint) {
            recovering = false;
            window = Math.min(threshold, (double) (next - acknowledged) + 2);
        } else {
            window = Math.max(1, window - (double) gained + 1);
            send(acknowledged);
        }
        restartTimer();
    }

    private void onDuplicate() {
        if (recovering) {
            window++;
        } else if (++duplicates == DUPLICATES_FOR_LOSS && acknowledged >= recoveryPoint) {
            onLoss();
            recovering = true;
            window = threshold + DUPLICATES_FOR_LOSS;
            send(acknowledged);
            restartTimer();
        }
    }

    @Override
    void onTimer() {
        wakesAt = Double.POSITIVE_INFINITY;
        if (path.now() < deadline) {
            armTimer();
            return;
        }
        onLoss();
        recovering = false;
        duplicates = 0;
        window = 1;
        next = acknowledged;
        timeout = Math.min(2 * timeout, Math.max(timeout, MOST_BACK_OFF * leastTimeout));
        restartTimer();
        fillWindow();
    }

    private void onLoss() {
        if (acknowledged >= recoveryPoint) {
            threshold = Math.max(2, (double) (next - acknowledged) / 2);
        }
        recoveryPoint = highest;
    }

    private void measureRoundTrip(double sample) {
        if (smoothedRoundTrip == 0) {
            smoothedRoundTrip = sample;
            roundTripDeviation = sample / 2;
        } else {
            roundTripDeviation += (Math.abs(sample - smoothedRoundTrip) - roundTripDeviation) / 4;
            smoothedRoundTrip += (sample - smoothedRoundTrip) / 8;
        }
        timeout = smoothedRoundTrip + Math.max(leastTimeout, 4 * roundTripDeviation);
    }

    private void restartTimer() {
        deadline = path.now() + timeout;
        armTimer();
    }

    /** Nearly every acknowledgement puts the deadline off, so the timer is left to fire early and be set again. */
    private void armTimer() {
        if (deadline < wakesAt) {
            wakesAt = deadline;
            path.wake(this, deadline);
        }
    }

    private void fillWindow() {
        long end = Math.min(segments, acknowledged + Math.min(maxWindow, (long) window));
        while (next < end) {
            send(next++);
        }
        highest = Math.max(highest, next);
    }

    private void send(long sequence) {
        path.send(this, sequence, sequence == segments - 1 ? lastSize : segmentSize);
    }
}
