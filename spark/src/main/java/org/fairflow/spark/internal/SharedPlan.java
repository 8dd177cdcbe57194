package org.fairflow.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.fairflow.core.LimitException;
import org.fairflow.core.Options;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.WorkingMemory;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.jspecify.annotations.Nullable;

/**
 * A sweep as it is broadcast. An executor keeps one copy of a broadcast, so it plans the sweep once for all its tasks.
 * The sweep travels as bytes, because a session may use Kryo, which cannot rebuild records.
 */
final class SharedPlan implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] serialized;
    private transient @Nullable SweepPlan plan;

    SharedPlan(SweepSpec spec) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(spec);
        } catch (IOException e) {
            throw new IllegalStateException("every sweep is serializable", e);
        }
        serialized = bytes.toByteArray();
    }

    synchronized SweepPlan get(@Nullable SharedFile points) {
        if (plan == null) {
            SweepSpec spec = points == null ? spec() : spec().points(points.copyHere());
            MemoryBudget planned = MemoryBudget.of(spec.chosenOptions());
            if (!WorkingMemory.holdsPlansFor(planned.bytes())) {
                throw new LimitException("an executor has a heap of "
                        + MemoryBudget.heap().megabytes() + " MiB, and the methods are chosen for "
                        + planned.megabytes() + " MiB; give every executor spark.executor.memory");
            }
            plan = new SweepPlan(spec, new Grid(spec), Options.defaults().threads());
        }
        return plan;
    }

    private SweepSpec spec() {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(serialized))) {
            return (SweepSpec) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("the driver and the executors must run the same release of Fairflow", e);
        }
    }
}
