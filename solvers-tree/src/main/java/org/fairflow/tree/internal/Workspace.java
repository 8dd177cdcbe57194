package org.fairflow.tree.internal;

import java.util.ArrayDeque;
import org.fairflow.tree.internal.convolution.ConvolutionKernel;
import org.fairflow.tree.internal.convolution.Convolver;
import org.fairflow.tree.internal.convolution.ExtendedRangeArray;
import org.fairflow.tree.internal.convolution.PoissonDemand;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.convolution.WideConvolver;

/** One thread's scratch memory, which grows to the largest size asked of it. */
final class Workspace {
    final Convolver convolver;
    final WideConvolver wideConvolver;
    final PoissonDemand poisson = new PoissonDemand();
    final TruncatedSequence window = new TruncatedSequence();
    final ExtendedRangeArray wide = new ExtendedRangeArray();

    /** Adjoints are needed only along the path being descended, so they are borrowed. */
    private final ArrayDeque<TruncatedSequence> spareWindows = new ArrayDeque<>();

    private final ArrayDeque<ExtendedRangeArray> spareArrays = new ArrayDeque<>();

    Workspace(ConvolutionKernel kernel) {
        convolver = new Convolver(kernel);
        wideConvolver = new WideConvolver(convolver);
    }

    TruncatedSequence borrowWindow() {
        return spareWindows.isEmpty() ? new TruncatedSequence() : spareWindows.pop();
    }

    ExtendedRangeArray borrowArray() {
        return spareArrays.isEmpty() ? new ExtendedRangeArray() : spareArrays.pop();
    }

    void giveBack(TruncatedSequence borrowed) {
        spareWindows.push(borrowed);
    }

    void giveBack(ExtendedRangeArray borrowed) {
        spareArrays.push(borrowed);
    }
}
