package org.fairflow.tree.internal;

import java.util.ArrayDeque;

/** One thread's scratch memory, which grows to the largest size asked of it. */
final class Workspace {
    final Convolver convolver;
    final WideConvolver wideConvolver;
    final PoissonDemand poisson = new PoissonDemand();
    final Window window = new Window();
    final WideArray wide = new WideArray();

    /** Adjoints are needed only along the path being descended, so they are borrowed. */
    private final ArrayDeque<Window> spareWindows = new ArrayDeque<>();

    private final ArrayDeque<WideArray> spareArrays = new ArrayDeque<>();

    Workspace(ConvolutionKernel kernel) {
        convolver = new Convolver(kernel);
        wideConvolver = new WideConvolver(convolver);
    }

    Window borrowWindow() {
        return spareWindows.isEmpty() ? new Window() : spareWindows.pop();
    }

    WideArray borrowArray() {
        return spareArrays.isEmpty() ? new WideArray() : spareArrays.pop();
    }

    void giveBack(Window borrowed) {
        spareWindows.push(borrowed);
    }

    void giveBack(WideArray borrowed) {
        spareArrays.push(borrowed);
    }
}
