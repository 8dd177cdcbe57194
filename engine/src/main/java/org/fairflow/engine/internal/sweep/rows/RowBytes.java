package org.fairflow.engine.internal.sweep.rows;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.fairflow.engine.internal.sweep.Block;
import org.fairflow.engine.internal.sweep.CellWriter;
import org.fairflow.engine.internal.sweep.Layout;
import org.fairflow.engine.internal.sweep.Pipeline;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.text.Bytes;
import org.jspecify.annotations.Nullable;

/** The bytes of a sweep's rows, a block at a time, from the start or from where an earlier run stopped. */
final class RowBytes implements AutoCloseable {
    /** The text of one block, which its worker writes. */
    private static final class Text implements Consumer<Block> {
        private final Layout layout;
        private final Bytes bytes = new Bytes();
        private final CellWriter writer;

        Text(Layout layout, RowFormat format) {
            this.layout = layout;
            writer = format.writer(layout.columns(), bytes);
        }

        @Override
        public void accept(Block block) {
            bytes.clear();
            layout.write(block, writer);
        }
    }

    private final Pipeline<Text> blocks;
    private final Consumer<Block> listener;
    private StatusCounts counts;

    /** Starts after the points that are counted, and shows {@code listener} each block. */
    RowBytes(SweepPlan plan, RowFormat format, StatusCounts done, Consumer<Block> listener) {
        this.listener = listener;
        counts = done;
        blocks = plan.open(done.points(), plan.size(), () -> new Text(plan.layout(), format));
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
        return slot.rendering().bytes.content();
    }

    StatusCounts counts() {
        return counts;
    }

    @Override
    public void close() {
        blocks.close();
    }
}
