package org.fairflow.engine.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.fairflow.core.internal.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkingMemoryTest {
    @Test
    @Timeout(60)
    void threadsNeverHoldMoreThanAllTheSharesAndNoneWaitsForEver() {
        WorkingMemory memory = new WorkingMemory(4);
        AtomicInteger held = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        try (Workers workers = new Workers(4)) {
            workers.forEach(300, (task, worker) -> {
                WorkingMemory.Claim claim = memory.new Claim();
                claim.resize(0);
                int wanted = 1 + task % 6;
                claim.resize((wanted - 0.5) * memory.share());
                int shares = Math.min(wanted, memory.threads());
                most.accumulateAndGet(held.addAndGet(shares), Math::max);
                LockSupport.parkNanos(100_000);
                held.addAndGet(-shares);
                claim.release();
            });
        }
        assertThat(most).hasValue(memory.threads());
    }
}
