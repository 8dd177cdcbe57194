package org.fairflow.engine.internal.sweep;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.function.LongConsumer;
import org.fairflow.engine.internal.text.Bytes;

/** Writes a whole sweep to a pipe or a terminal, where nothing can be resumed. */
public final class SweepStream {
    private SweepStream() {}

    /** Writes every row, telling {@code progress} the number of points done. */
    public static StatusCounts write(SweepPlan plan, RowFormat format, WritableByteChannel out, LongConsumer progress)
            throws IOException {
        writeAll(header(plan, format), out);
        StatusCounts tally = StatusCounts.NONE;
        try (Pipeline blocks = new Pipeline(plan, format, 0, plan.size())) {
            for (Pipeline.Slot slot = blocks.next(); slot != null; slot = blocks.next()) {
                writeAll(slot.text(), out);
                tally = tally.plus(slot.block().tally());
                progress.accept(tally.points());
            }
        }
        return tally;
    }

    static ByteBuffer header(SweepPlan plan, RowFormat format) {
        Bytes header = new Bytes();
        format.header(plan.layout().columns(), header);
        return header.content();
    }

    static void writeAll(ByteBuffer bytes, WritableByteChannel out) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }
}
