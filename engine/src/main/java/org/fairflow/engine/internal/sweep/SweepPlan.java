package org.fairflow.engine.internal.sweep;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Batching;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.batch.BatchPlanner;
import org.fairflow.engine.internal.solve.choice.Choice;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.engine.internal.sweep.points.Axis;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.SweepSpec;

/** A sweep that has been checked and analysed, ready to run over any range of its points. Threads can share it. */
public final class SweepPlan {
    /** The cells of one block, which bound its memory. */
    private static final int BLOCK_CELLS = 1 << 18;

    /** Long enough to hide the cost of handing a block over, and short enough to balance threads and show progress. */
    private static final double BLOCK_SECONDS = 0.2;

    /** Points that all share one structure gain nothing from a block larger than this, which leaves the cache. */
    private static final int IN_CACHE = 2048;

    /** From this long, a sweep is worth stopping to start it again with a tolerance that makes it so much faster. */
    private static final double LONG_SECONDS = 90;

    private static final double WORTHWHILE_GAIN = 3;

    private static final double LEAST_SECONDS = 1e-6;
    private static final int LANES = 64;
    private static final int MOST_NETWORKS_KEPT = 16;

    private final SweepSpec spec;
    private final Grid grid;
    private final Layout layout;
    private final ParameterRoles roles;
    private final SharedWork work;
    private final WorkingMemory memory;
    private final int threads;
    private final int blockSize;
    private final double seconds;
    private final Pilot pilot;
    private final Optional<Choice> choice;

    /** Checks everything that can be checked before the work starts. */
    public SweepPlan(SweepSpec spec) {
        this(spec, new Grid(spec), 1);
    }

    /**
     * Plans a sweep whose points have been read.
     *
     * @param ranges how many of its ranges this process solves at once
     */
    public SweepPlan(SweepSpec spec, Grid grid, int ranges) {
        this.spec = spec;
        this.grid = grid;
        Options asked = spec.chosenOptions();
        BatchPlanner planner = new BatchPlanner(asked, Set.copyOf(spec.chosenMetrics()));
        pilot = new Pilot(spec.scenarioToSolve(), grid);
        choice = planner.typical(pilot.tasks());
        Task<?> task = pilot.tasks().get(0);
        layout = new Layout(spec, grid, pilot.tasks());
        long items =
                (long) task.names(Scope.CLASS).size() + task.names(Scope.LINK).size();
        int reach = (int) Math.max(1, BLOCK_CELLS / Math.max(items, layout.cellsPerPoint()));
        ParameterRoles hoped = new ParameterRoles(spec.scenario(), grid, task.model(), reach, true);
        boolean passes = hoped.capacity != ParameterRoles.NONE
                && planner.forCapacities((NetworkTask) task).isPresent();
        roles = passes ? hoped : new ParameterRoles(spec.scenario(), grid, task.model(), reach, false);
        boolean lines = choice.filter(
                        typical -> typical.plan().batching().kinds().contains(Batching.Kind.LOAD_LINE))
                .isPresent();
        int shared = passes ? roles.capacity : lines ? roles.line : ParameterRoles.NONE;

        memory = new WorkingMemory(ranges * asked.threads());
        threads = Math.min(asked.threads(), memory.threads());
        blockSize = blockSize(secondsPerPoint(choice), shared, reach);
        double pointsPerPass =
                shared == ParameterRoles.NONE ? 1 : Math.max(1, (double) blockSize / (double) grid.stride(shared));
        seconds = secondsPerPoint(choice) * (double) size() / pointsPerPass;
        long blocks = (size() + blockSize - 1) / blockSize;
        Options options = asked.withKernel(Kernels.choose(asked.kernel(), seconds))
                .withThreads((int) Math.max(1, asked.threads() / blocks));
        work = new SharedWork(
                grid,
                roles,
                pilot.typical(roles),
                new BatchPlanner(options, planner.wanted()),
                (int) Math.min(blockSize, pointsPerNetwork()),
                Math.min(MOST_NETWORKS_KEPT, 1 + reach / LANES));
    }

    /** Returns how many points have each network. It takes the rows of a table to be of one. */
    private long pointsPerNetwork() {
        long points = size();
        for (int parameter : roles.structural) {
            Axis axis = grid.axis(parameter);
            points /= axis == null ? 1 : axis.size();
        }
        return IntStream.of(roles.structural).anyMatch(grid::isDrawn) ? points / grid.samples() : points;
    }

    private double secondsPerPoint(Optional<Choice> typical) {
        boolean batched = roles.traffic.length > 0 && pointsPerNetwork() > 1;
        return typical.map(Choice::plan)
                .map(plan -> batched ? plan.batching().seconds().orElse(plan.seconds()) : plan.seconds())
                .filter(time -> time > LEAST_SECONDS)
                .orElse(LEAST_SECONDS);
    }

    /** Sizes blocks by time, except that a block holds as much as it can of an axis that one pass solves. */
    private int blockSize(double secondsPerPoint, int sharedAxis, int reach) {
        long size = (long) Math.min(BLOCK_SECONDS / secondsPerPoint, Math.ceil((double) size() / (4.0 * threads)));
        if (sharedAxis != ParameterRoles.NONE) {
            long span = grid.stride(sharedAxis) * grid.steps(sharedAxis);
            return (int) Math.min(reach, Math.max(1, Math.min(size, reach) / span) * span);
        }
        size = Math.max(1, Math.min(size, roles.structural.length == 0 ? Math.min(reach, IN_CACHE) : reach));
        return (int) (size > LANES ? size / LANES * LANES : size);
    }

    public SweepSpec spec() {
        return spec;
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

    /** Returns how many points are solved together. A range that starts at a multiple of it repeats no work. */
    public int blockSize() {
        return blockSize;
    }

    /** Returns the guesses made in reading the points. */
    public List<String> warnings() {
        return grid.warnings();
    }

    /** Returns advice to give a tolerance, if the sweep is long on so many threads and that would make it far faster. */
    public Optional<String> toleranceAdvice(int cores) {
        Options asked = spec.chosenOptions();
        if (asked.toleranceGiven() || choice.filter(Choice::exact).isEmpty() || seconds / cores < LONG_SECONDS) {
            return Optional.empty();
        }
        Optional<Choice> faster =
                new BatchPlanner(asked.withTolerance(asked.tolerance()), Set.of()).typical(pilot.tasks());
        double gain = seconds / (secondsPerPoint(faster) * (double) size());
        return gain < WORTHWHILE_GAIN
                ? Optional.empty()
                : Optional.of("this exact sweep will take about "
                        + Messages.number(Math.max(2, Math.rint(seconds / cores / 60)))
                        + " minutes; with Options.withTolerance() " + Messages.number(asked.tolerance())
                        + " it would be about " + Messages.number(gain, 1) + " times faster");
    }

    /** Starts on the points from {@code from} up to {@code to}, with a rendering for each block that is under way. */
    public <R extends Consumer<Block>> Pipeline<R> open(long from, long to, Supplier<R> renderings) {
        Pipeline<R> pipeline = new Pipeline<>(
                grid.new Cursor(),
                () -> new Pipeline.Slot<>(
                        new Block(grid.parameters(), blockSize, layout.figures().size()), renderings.get()),
                () -> new BlockSolver(work, layout.figures(), memory),
                blockSize,
                threads);
        pipeline.moveTo(from, to);
        return pipeline;
    }

    /** Starts on the points from {@code from} up to {@code to}. */
    public Pipeline<Consumer<Block>> open(long from, long to) {
        return open(from, to, () -> block -> {});
    }

    /** Solves the points from {@code from} up to {@code to}, and hands their blocks to the calling thread in order. */
    public StatusCounts solve(long from, long to, Consumer<Block> blocks) {
        try (var pipeline = open(from, to)) {
            return drain(pipeline, blocks);
        }
    }

    /** Solves scattered points, whose numbers rise, to the digits that they have in the whole sweep. */
    public StatusCounts solve(long[] points, Consumer<Block> blocks) {
        StatusCounts counts = StatusCounts.NONE;
        try (var pipeline = open(0, 0)) {
            for (int from = 0, to = 1; from < points.length; from = to++) {
                while (to < points.length && points[to] == points[to - 1] + 1) {
                    to++;
                }
                pipeline.moveTo(points[from], points[to - 1] + 1);
                counts = counts.plus(drain(pipeline, blocks));
            }
        }
        return counts;
    }

    private static StatusCounts drain(Pipeline<?> pipeline, Consumer<Block> blocks) {
        StatusCounts counts = StatusCounts.NONE;
        for (var slot = pipeline.next(); slot != null; slot = pipeline.next()) {
            blocks.accept(slot.block());
            counts = counts.plus(slot.block().counts());
        }
        return counts;
    }
}
