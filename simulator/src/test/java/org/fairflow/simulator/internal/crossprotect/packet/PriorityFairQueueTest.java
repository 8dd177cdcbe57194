package org.fairflow.simulator.internal.crossprotect.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import org.junit.jupiter.api.Test;

/** The line has capacity 1, and a full packet size 1. */
class PriorityFairQueueTest {
    private final PriorityFairQueue queue = new PriorityFairQueue(1000, 1);
    private final double[] served = new double[21];
    private double now;

    private static Flow flow(int id) {
        return new TcpFlow(id, new ScriptedPath(), 1, 64, 1);
    }

    private void backlog(int id, int packets, double size) {
        Flow flow = flow(id);
        for (int k = 0; k < packets; k++) {
            queue.offer(ScriptedPath.packet(flow, size, now));
        }
    }

    /** Sends one packet. Flows other than flow 0 replace theirs, and so stay backlogged. */
    private Packet send() {
        Packet packet = Objects.requireNonNull(queue.poll());
        now += packet.size;
        served[packet.flow.id] += packet.size;
        if (packet.flow.id != 0) {
            queue.offer(ScriptedPath.packet(packet.flow, packet.size, now));
        }
        return packet;
    }

    /** Runs a stream against twenty backlogged flows, and returns its longest delay. */
    private double stream(double rate, double size) {
        for (int id = 1; id <= 20; id++) {
            backlog(id, 3, 1);
        }
        while (now < 100) {
            send();
        }
        Flow stream = flow(0);
        double longest = 0;
        for (double due = now; now < 10_100; ) {
            for (; due <= now; due += size / rate) {
                queue.offer(ScriptedPath.packet(stream, size, due));
            }
            Packet packet = send();
            longest = packet.flow.id == 0 ? Math.max(longest, now - packet.sentAt) : longest;
        }
        return longest;
    }

    @Test
    void backloggedFlowsShareEquallyWhateverTheirBacklogAndPacketSize() {
        for (int id = 1; id <= 20; id++) {
            backlog(id, 2 * id + 2, 1.0 / (1 + id % 5));
        }
        while (now < 20_000) {
            send();
        }
        for (int id = 1; id <= 20; id++) {
            assertThat(served[id]).isCloseTo(1000, within(2.0));
        }
        assertThat(queue.virtualTime()).isCloseTo(1000, within(2.0));
    }

    @Test
    void aFlowBelowTheFairRateWaitsOnlyForThePacketOnTheLine() {
        assertThat(stream(0.03, 0.25)).isLessThanOrEqualTo(1.25);
    }

    @Test
    void aFlowAboveTheFairRateLosesItsPriorityAndGetsItsShare() {
        assertThat(stream(0.1, 1)).isGreaterThan(100);
        assertThat(served[0]).isCloseTo(10_000 / 21.0, within(2.0));
    }

    @Test
    void aFullBufferDropsFromTheLongestBacklog() {
        backlog(1, 600, 1);
        backlog(2, 400, 1);
        Packet dropped = Objects.requireNonNull(queue.offer(ScriptedPath.packet(flow(3), 1, 0)));
        assertThat(dropped.flow.id).isEqualTo(1);
    }

    @Test
    void aSilentFlowLosesItsProtection() {
        ProtectedFlows table = new ProtectedFlows(10);
        Flow flow = flow(40);
        table.protect(flow, 1, 0);
        assertThat(table.renew(flow, 9)).isEqualTo(1);
        assertThat(table.renew(flow, 18)).isEqualTo(1);
        assertThat(table.renew(flow, 29)).isEqualTo(ProtectedFlows.UNPROTECTED);
    }
}
