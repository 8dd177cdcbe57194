package org.fairflow.simulator.internal.crossprotect.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;

class TcpFlowTest {
    private final ScriptedPath path = new ScriptedPath();
    private final TcpFlow flow = new TcpFlow(0, path, 1, 64, 1);
    private double delivered;

    /** Plays one round trip, and returns the segments that were sent into it. */
    private List<Long> round(LongPredicate lost) {
        List<Long> segments = new ArrayList<>();
        path.now += 0.1;
        for (Packet packet : path.take()) {
            segments.add(packet.sequence);
            if (!lost.test(packet.sequence) && !path.finished) {
                delivered += packet.deliver() ? packet.size : 0;
                packet.acknowledge();
            }
        }
        if (!path.finished && path.wakesAt <= path.now) {
            flow.onTimer();
        }
        return segments;
    }

    private List<Integer> windows(int rounds) {
        List<Integer> windows = new ArrayList<>();
        for (int k = 0; k < rounds; k++) {
            windows.add(round(segment -> false).size());
        }
        return windows;
    }

    @Test
    void slowStartDoublesUpToTheReceiversWindow() {
        flow.start(1000);
        assertThat(windows(7)).containsExactly(2, 4, 8, 16, 32, 64, 64);
    }

    @Test
    void aLossIsResentAtOnceAndHalvesTheWindowWhichThenGrowsByOneARound() {
        flow.start(1000);
        windows(3);
        assertThat(round(segment -> segment == 14)).hasSize(16);
        assertThat(round(segment -> false)).startsWith(14L);
        List<Integer> windows = windows(9);
        assertThat(windows.get(0)).isEqualTo(8);
        assertThat(windows).isSorted();
        assertThat(windows.get(8)).isBetween(15, 16);
    }

    @Test
    void timeOutsResendOneSegmentAndBackOff() {
        flow.start(1000);
        path.take();
        for (double expected : new double[] {1, 3, 7, 15}) {
            assertThat(path.wakesAt).isEqualTo(expected);
            path.now = expected;
            flow.onTimer();
            assertThat(path.take()).singleElement().matches(packet -> packet.sequence == 0);
        }
    }

    @Test
    void everyByteArrivesOnceWhateverIsLost() {
        Random random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            double size = 0.25 * (1 + random.nextInt(2000));
            double loss = 0.3 * random.nextDouble();
            delivered = 0;
            path.finished = false;
            path.take();
            flow.start(size);
            for (int rounds = 0; rounds < 1_000_000 && !path.finished; rounds++) {
                round(segment -> random.nextDouble() < loss);
            }
            assertThat(path.finished).isTrue();
            assertThat(delivered).isEqualTo(size);
        }
    }
}
