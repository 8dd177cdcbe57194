package org.fairflow.engine.internal.sweep;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.PointSink;
import org.fairflow.engine.internal.solve.Scope;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.batch.AxisSolver;
import org.jspecify.annotations.Nullable;

/** A sweep that has been checked and analysed, ready to run over any range of its points. Threads can share it. */
public final class SweepPlan {
    /** The cells of one block, which bound its memory. */
    private static final int BLOCK_CELLS = 1 << 18;

    /** Long enough to hide the cost of handing a block over, and short enough to balance threads and show progress. */
    private static final double BLOCK_SECONDS = 0.2;

    /** Points that all share one structure gain nothing from a block larger than this, which leaves the cache. */
    private static final int IN_CACHE = 2048;

    private static final int LANES = 64;
    private static final int MOST_STRUCTURES_KEPT = 16;

    private final SweepSpec spec;
    private final Grid grid;
    private final Layout layout;
    private final ParameterRoles shape;
    private final ScenarioText typical;
    private final Options options;
    private final int reach;
    private final int blockSize;
    private final double seconds;

    /** Checks everything that can be checked before the work starts. */
    public SweepPlan(SweepSpec spec) {
        this.spec = spec;
        grid = new Grid(spec);
        Samples samples = new Samples(spec, grid);
        Task<?> task = samples.tasks().get(0);
        layout = new Layout(spec, grid, samples.tasks());
        long items =
                (long) task.names(Scope.CLASS).size() + task.names(Scope.LINK).size();
        reach = (int) Math.max(1, BLOCK_CELLS / Math.max(items, layout.cellsPerPoint()));
        ParameterRoles hoped = new ParameterRoles(spec.scenario(), grid, task.model(), reach, true);
        boolean passes = hoped.capacity != ParameterRoles.NONE
                && AxisSolver.overCapacities((NetworkTask) task, spec.chosenOptions())
                        .isPresent();
        shape = passes ? hoped : new ParameterRoles(spec.scenario(), grid, task.model(), reach, false);
        typical = samples.withTypicalLoads(shape);
        int shared = passes ? shape.capacity : samples.sharesLines() ? shape.line : ParameterRoles.NONE;
        blockSize = blockSize(samples.seconds(), shared);
        double pointsPerPass =
                shared == ParameterRoles.NONE ? 1 : Math.max(1, (double) blockSize / (double) grid.stride(shared));
        seconds = samples.seconds() * (double) size() / pointsPerPass;
        long blocks = (size() + blockSize - 1) / blockSize;
        options = spec.chosenOptions()
                .withKernel(Kernels.choose(spec.chosenOptions().kernel(), seconds))
                .withThreads((int) Math.max(1, threads() / blocks));
    }

    /** Sizes blocks by time, except that a block holds as much as it can of an axis that one pass solves. */
    private int blockSize(double secondsPerPoint, int sharedAxis) {
        long size = (long) Math.min(BLOCK_SECONDS / secondsPerPoint, Math.ceil((double) size() / (4.0 * threads())));
        if (sharedAxis != ParameterRoles.NONE) {
            long span = grid.stride(sharedAxis)
                    * Objects.requireNonNull(grid.axis(sharedAxis)).size();
            return (int) Math.min(reach, Math.max(1, Math.min(size, reach) / span) * span);
        }
        size = Math.max(1, Math.min(size, shape.structural.length == 0 ? Math.min(reach, IN_CACHE) : reach));
        return (int) (size > LANES ? size / LANES * LANES : size);
    }

    public long size() {
        return grid.size();
    }

    /** Returns roughly how long one thread takes to solve every point. */
    public double seconds() {
        return seconds;
    }

    public Grid grid() {
        return grid;
    }

    public Layout layout() {
        return layout;
    }

    /** Returns the guesses made in reading the points. */
    public List<String> warnings() {
        return grid.warnings();
    }

    /** Solves the points from {@code from} up to {@code to}, and hands their rows to the calling thread in order. */
    public StatusCounts forEach(long from, long to, Consumer<List<@Nullable Object>> rows) {
        try (RangeRows range = rows(from, to)) {
            range.forEachRemaining(rows);
            return range.tally();
        }
    }

    /** Opens the rows of the points from {@code from} up to {@code to}, which are solved as they are asked for. */
    public RangeRows rows(long from, long to) {
        return new RangeRows(layout, new Pipeline(this, null, from, to));
    }

    /** Reads every file that a varied value names, so that the scenario can be sent where those files are not. */
    public void readNamedFiles() {
        for (int parameter : shape.all) {
            if (grid.holdsWords(parameter)) {
                readFilesNamedBy(parameter);
            }
        }
    }

    private void readFilesNamedBy(int parameter) {
        Axis axis = grid.axis(parameter);
        long end = axis == null ? size() : axis.size() * grid.stride(parameter);
        String path = grid.parameters().get(parameter).path();
        Block block = grid.firstPoint();
        Set<String> seen = new HashSet<>();
        try (Grid.Cursor cursor = grid.new Cursor()) {
            for (long point = 0; point < end; point += grid.stride(parameter)) {
                cursor.fill(block, point, 1);
                String value = path + block.word(0, parameter);
                if (value.toLowerCase(Locale.ROOT).contains("file") && seen.add(value)) {
                    try {
                        scenarioAt(block, 0).model();
                    } catch (InvalidInputException | LimitException e) {
                        // The point is reported as failed when its turn comes.
                    }
                }
            }
        }
    }

    /** Returns a digest of all that decides the output. Resume states hold it, so its recipe must never change. */
    String fingerprint(RowFormat format) {
        Options asked = spec.chosenOptions();
        List<String> parts =
                new ArrayList<>(List.of(format.name(), spec.scenario().content(), grid.tableIdentity()));
        spec.axes().forEach(axis -> parts.add(axis.values()));
        parts.addAll(layout.names());
        layout.figures().forEach(figure -> parts.add(figure.column()));
        parts.add(Messages.key(asked.method()) + " " + Double.toHexString(asked.tolerance()) + " "
                + Double.toHexString(asked.precision()) + " " + asked.order().orElse(0) + " " + asked.seed() + " "
                + asked.budget().toMillis());
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            parts.forEach(part -> digest.update((part + "\0").getBytes(StandardCharsets.UTF_8)));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    ParameterRoles shape() {
        return shape;
    }

    /** Returns the options of each point, whose kernel is chosen for the whole sweep. */
    Options options() {
        return options;
    }

    int threads() {
        return spec.chosenOptions().threads();
    }

    /** Returns how many points are solved together. A range that starts at a multiple of it repeats no work. */
    public int blockSize() {
        return blockSize;
    }

    /** Returns how many analysed structures a thread keeps, fewer for a large network. */
    int structuresKept() {
        return Math.min(MOST_STRUCTURES_KEPT, 1 + reach / LANES);
    }

    ScenarioText scenarioAt(Block block, int point) {
        return block.apply(spec.scenario(), grid.parameters(), shape.all, point);
    }

    PreparedNetwork structureAt(Block block, int point, PointSink answers) {
        boolean congestion = spec.chosenMetrics().contains(Metric.CONGESTION);
        ScenarioText scenario = block.apply(typical, grid.parameters(), shape.structural, point);
        long pointsPerStructure = size();
        for (int parameter : shape.structural) {
            Axis axis = grid.axis(parameter);
            pointsPerStructure /= axis == null ? 1 : axis.size();
        }
        return new PreparedNetwork(
                scenario, grid, shape, options, congestion, (int) Math.min(blockSize, pointsPerStructure), answers);
    }
}
