package org.fairflow.engine.internal.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.result.PointSink;
import org.fairflow.engine.internal.solve.result.Readout;

/** Solves blocks, bringing together the points that can share work wherever they lie. It belongs to one thread. */
final class BlockSolver implements PointSink {
    /** A network that is kept for later groups, and the working memory of its methods. */
    private record Kept(PreparedNetwork network, double bytes) {}

    private final SharedWork work;
    private final Figure[] figures;
    private final WorkingMemory memory;
    private final WorkingMemory.Claim claim;

    /** By their structural values, the least recently used first. */
    private final Map<List<Object>, Kept> kept = new LinkedHashMap<>();

    private Block block = new Block(List.of(), 0, 0);
    private double bytesInHand;

    BlockSolver(SharedWork work, List<Figure> figures, WorkingMemory memory) {
        this.work = work;
        this.figures = figures.toArray(new Figure[0]);
        this.memory = memory;
        claim = memory.new Claim();
    }

    void solve(Block next) {
        block = next;
        block.forgetFailures();
        try {
            block.rejected().forEach(this::failed);
            for (int[] group : work.groups(block)) {
                claim.resize(0);
                int[] valid = block.rejected().isEmpty()
                        ? group
                        : IntStream.of(group)
                                .filter(point -> !block.rejected().containsKey(point))
                                .toArray();
                if (valid.length > 0) {
                    solveWithinHeap(valid);
                }
            }
        } finally {
            claim.release();
        }
    }

    /** A plan's memory is an estimate, so a group that runs out of it is tried once more, with no other at work. */
    private void solveWithinHeap(int[] group) {
        for (boolean alone : new boolean[] {false, true}) {
            try {
                solveGroup(group, alone ? Double.POSITIVE_INFINITY : 0);
                return;
            } catch (OutOfMemoryError e) {
                kept.clear();
            }
        }
        throw new LimitException("point " + (block.first() + group[0]) + " does not fit the heap of "
                + MemoryBudget.heap().megabytes() + " MiB; raise it with -Xmx");
    }

    private void solveGroup(int[] group, double bytes) {
        bytesInHand = 0;
        reserve(bytes);
        for (int point : work.sharesNetworks() ? solveTogether(group) : group) {
            try {
                Task.of(work.modelAt(block, point)).solve(work.options(), point, this);
            } catch (InvalidInputException | LimitException e) {
                failed(point, e);
            }
        }
    }

    /** Returns the points that need a model of their own. */
    private int[] solveTogether(int[] group) {
        List<Object> key = work.structureAt(block, group[0]);
        Kept found = kept.remove(key);
        PreparedNetwork network;
        try {
            network = found == null ? work.prepare(block, group[0], this) : found.network();
        } catch (InvalidInputException | LimitException e) {
            return group; // the fault may lie in the typical loads, and not in those of the points
        }
        reserve(found == null ? 0 : found.bytes());
        int[] left = network.solve(block, group);
        makeRoom();
        if (bytesInHand <= memory.share()) {
            kept.put(key, new Kept(network, bytesInHand));
        }
        return left;
    }

    @Override
    public void reserve(double bytes) {
        if (bytes > bytesInHand) {
            bytesInHand = bytes;
            makeRoom();
            claim.resize(bytes);
        }
    }

    /** Drops kept networks until they and the one in hand fit the thread's share. */
    private void makeRoom() {
        double bytes = bytesInHand;
        for (Kept each : kept.values()) {
            bytes += each.bytes();
        }
        var eldest = kept.values().iterator();
        while (eldest.hasNext() && (bytes > memory.share() || kept.size() >= work.networksKept())) {
            bytes -= eldest.next().bytes();
            eldest.remove();
        }
    }

    @Override
    public void solved(int index, Method method, Accuracy accuracy, Readout readout) {
        block.solved(index, method, accuracy, readout, figures);
    }

    @Override
    public void unstable(int index) {
        block.unsolved(index, Status.UNSTABLE, "");
    }

    @Override
    public void failed(int index, FairflowException cause) {
        block.unsolved(index, Status.FAILED, String.valueOf(cause.getMessage()));
    }
}
