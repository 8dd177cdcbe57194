package org.fairflow.engine.internal.sweep.rows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.function.Consumer;
import org.fairflow.engine.internal.sweep.Block;
import org.fairflow.engine.internal.sweep.CellWriter;
import org.fairflow.engine.internal.sweep.Pipeline;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.summary.SweepSummary;
import org.fairflow.engine.internal.text.Bytes;
import org.jspecify.annotations.Nullable;

/** The bytes of a sweep's rows, a block at a time, from the start or from where an earlier run stopped. */
final class RowBytes implements AutoCloseable {
    /** The text of one block, which its worker writes. A summary has none but in its last. */
    private static final class Text implements Consumer<Block> {
        private final SweepPlan plan;
        private final Bytes bytes = new Bytes();
        private final CellWriter writer;

        Text(SweepPlan plan, RowFormat format) {
            this.plan = plan;
            writer = format.writer(plan.layout().columns(), bytes);
        }

        @Override
        public void accept(Block block) {
            bytes.clear();
            if (!plan.spec().isSummary()) {
                plan.layout().write(block, writer);
            }
        }
    }

    private final long size;
    private final @Nullable SweepSummary summary;
    private final Pipeline<Text> blocks;
    private final Consumer<Block> listener;
    private StatusCounts counts;

    /** Starts after the points of a saved state, if there is one, and shows {@code listener} each block. */
    RowBytes(SweepPlan plan, RowFormat format, @Nullable ResumeState saved, Consumer<Block> listener)
            throws IOException {
        this.listener = listener;
        size = plan.size();
        summary = plan.spec().isSummary() ? new SweepSummary(plan) : null;
        counts = saved == null ? StatusCounts.NONE : saved.counts();
        if (summary != null && saved != null) {
            summary.merge(Base64.getDecoder().decode(saved.summary()));
        }
        blocks = plan.open(counts.points(), size, () -> new Text(plan, format));
    }

    static ByteBuffer header(SweepPlan plan, RowFormat format) {
        Bytes header = new Bytes();
        format.header(plan.layout().columns(), header);
        return header.content();
    }

    /** Returns the next bytes, which are valid until the next call, or null after the last. */
    @Nullable
    ByteBuffer next() {
        Pipeline.Slot<Text> slot = blocks.next();
        if (slot == null) {
            return null;
        }
        counts = counts.plus(slot.block().counts());
        listener.accept(slot.block());
        if (summary != null) {
            summary.accept(slot.block());
            if (counts.points() == size) {
                summary.write(slot.rendering().writer);
            }
        }
        return slot.rendering().bytes.content();
    }

    StatusCounts counts() {
        return summary != null && counts.points() == size ? counts.remarking(summary.remark(size)) : counts;
    }

    /** Returns the summary so far as a resume state holds it, which is empty if the sweep is not summarised. */
    String summary() {
        return summary == null ? "" : Base64.getEncoder().encodeToString(summary.save());
    }

    @Override
    public void close() {
        blocks.close();
    }
}
