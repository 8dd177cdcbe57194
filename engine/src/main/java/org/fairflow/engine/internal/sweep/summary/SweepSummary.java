package org.fairflow.engine.internal.sweep.summary;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.sweep.Block;
import org.fairflow.engine.internal.sweep.CellWriter;
import org.fairflow.engine.internal.sweep.Figure;
import org.fairflow.engine.internal.sweep.SweepPlan;

/** The statistics of each column of metrics, over the points that it has been shown. */
public final class SweepSummary implements Consumer<Block> {
    /** The numbers kept for all columns together, and the bounds on those of one. Resume states depend on them. */
    private static final int ROOM = 1 << 21;

    private static final int LEAST_ROOM = 1 << 10;
    private static final int MOST_ROOM = 1 << 17;
    private static final double HEAP_SHARE = 0.4;
    private static final double[] SHARES = {0, 0.05, 0.5, 0.95, 1};

    private final List<Figure> figures;
    private final Statistics[] columns;
    private long unstable;

    public SweepSummary(SweepPlan plan) {
        figures = plan.layout().figures().subList(0, plan.layout().written());
        int room = Math.max(LEAST_ROOM, Math.min(MOST_ROOM, Integer.highestOneBit(ROOM / Math.max(1, figures.size()))));
        double bytes = (double) figures.size() * Double.BYTES * (double) Math.min(room, 2 * plan.size());
        if (bytes > MemoryBudget.heap().share(HEAP_SHARE)) {
            throw new LimitException("a summary of " + figures.size() + " columns needs a heap of "
                    + Messages.number(Math.ceil(bytes / HEAP_SHARE / 0x1p20))
                    + " MiB; raise it with -Xmx, or keep fewer with Sweep.classes()");
        }
        columns = new Statistics[figures.size()];
        Arrays.setAll(columns, column -> new Statistics(room));
    }

    @Override
    public void accept(Block block) {
        unstable += block.counts().unstable();
        for (int column = 0; column < columns.length; column++) {
            for (int point = 0; point < block.count(); point++) {
                double value = block.figure(point, column);
                if (Double.isFinite(value)) {
                    columns[column].add(value);
                }
            }
        }
    }

    /** Writes a row for each column of metrics. */
    public void write(CellWriter out) {
        for (int column = 0; column < columns.length; column++) {
            Statistics statistics = columns[column];
            out.text(figures.get(column).column());
            out.whole(statistics.count());
            out.whole(unstable);
            for (int cell = 0; cell <= SHARES.length; cell++) {
                if (statistics.count() == 0) {
                    out.empty();
                } else {
                    out.number(cell == 0 ? statistics.mean() : statistics.quantile(SHARES[cell - 1]));
                }
            }
            out.endRow();
        }
    }

    /** Says how exact the percentiles are, and what they leave out. */
    public String remark(long points) {
        double error =
                Arrays.stream(columns).mapToDouble(Statistics::error).max().orElse(0);
        long fewest = Arrays.stream(columns)
                .mapToLong(Statistics::count)
                .filter(count -> count > 0)
                .min()
                .orElse(0);
        return (error == 0
                        ? "the percentiles are exact"
                        : "the percentiles are within " + Messages.number(error * 105, 2) + "% of exact")
                + " for these points" + (fewest == points ? "" : ", and leave out those that have no value");
    }

    /** Returns all that it holds. Resume states keep these bytes, so their layout must never change. */
    public byte[] save() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater fast = new Deflater(Deflater.BEST_SPEED);
        try (var out = new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, fast)))) {
            out.writeLong(unstable);
            for (Statistics column : columns) {
                column.write(out);
            }
        } catch (IOException e) {
            throw new IllegalStateException("writing to memory cannot fail", e);
        } finally {
            fast.end();
        }
        return bytes.toByteArray();
    }

    /** Adds what a summary of other points of the same sweep saved. */
    public void merge(byte[] saved) throws IOException {
        try (var in = new DataInputStream(
                new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(saved))))) {
            unstable += in.readLong();
            for (Statistics column : columns) {
                column.merge(in);
            }
        }
    }
}
