package org.fairflow.tree.internal.pass;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.fairflow.core.Kernel;
import org.fairflow.tree.internal.convolution.Convolver;
import org.fairflow.tree.internal.convolution.DemandRecursion;
import org.fairflow.tree.internal.convolution.ExtendedRangeArray;
import org.fairflow.tree.internal.convolution.ExtendedRangeConvolver;
import org.fairflow.tree.internal.convolution.Resampler;
import org.fairflow.tree.internal.convolution.Sequences;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.jspecify.annotations.Nullable;

/** One thread's scratch memory, which grows to the largest size asked of it. */
public final class Workspace {
    final Convolver convolver;
    final ExtendedRangeConvolver extendedConvolver;
    final Sequences sequences;
    final DemandRecursion recursion;
    final TruncatedSequence sequence = new TruncatedSequence();
    final ExtendedRangeArray extended = new ExtendedRangeArray();

    /** Part of another sequence, whose array it shares. */
    final TruncatedSequence view = new TruncatedSequence();

    final ScanScratch scan = new ScanScratch();

    private @Nullable Resampler resampler;

    /** Adjoints are needed only along the path being descended, so they are borrowed. */
    private final ArrayDeque<TruncatedSequence> spareSequences = new ArrayDeque<>();

    private final ArrayDeque<GridDemand> spareDemands = new ArrayDeque<>();
    private final ArrayDeque<ExtendedRangeArray> spareArrays = new ArrayDeque<>();

    public Workspace(Kernel kernel) {
        convolver = new Convolver(kernel);
        extendedConvolver = new ExtendedRangeConvolver(convolver);
        sequences = new Sequences(kernel);
        recursion = new DemandRecursion(sequences);
    }

    Resampler resampler(int order) {
        if (resampler == null || resampler.order != order) {
            resampler = new Resampler(sequences, order);
        }
        return resampler;
    }

    TruncatedSequence borrowSequence() {
        return spareSequences.isEmpty() ? new TruncatedSequence() : spareSequences.pop();
    }

    TruncatedSequence borrowOnes(int lo, int hi) {
        TruncatedSequence ones = borrowSequence();
        ones.cover(lo, hi, 0);
        Arrays.fill(ones.values, 0, ones.length(), 1);
        return ones;
    }

    GridDemand borrowDemand() {
        return spareDemands.isEmpty() ? new GridDemand() : spareDemands.pop();
    }

    void recycle(GridDemand borrowed) {
        spareDemands.push(borrowed);
    }

    ExtendedRangeArray borrowArray() {
        return spareArrays.isEmpty() ? new ExtendedRangeArray() : spareArrays.pop();
    }

    void giveBack(TruncatedSequence borrowed) {
        spareSequences.push(borrowed);
    }

    void giveBack(ExtendedRangeArray borrowed) {
        spareArrays.push(borrowed);
    }
}
