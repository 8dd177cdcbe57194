package org.fairflow.engine.internal.solve.result;

import java.util.BitSet;

/** The classes and links of a model that are overloaded, by index. The sets are not to be changed. */
public record Overloaded(BitSet classes, BitSet links) {
    static Overloaded nothing() {
        return new Overloaded(new BitSet(0), new BitSet(0));
    }
}
