package org.fairflow.simulator.internal.crossprotect.packet;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Packets first in, first out, linked through themselves. */
class PacketQueue {
    private @Nullable Packet head;
    private @Nullable Packet tail;
    private int size;

    int size() {
        return size;
    }

    void add(Packet packet) {
        if (size++ == 0) {
            head = packet;
        } else {
            Objects.requireNonNull(tail).next = packet;
        }
        tail = packet;
    }

    /** Returns the first packet. There must be one. */
    Packet first() {
        return Objects.requireNonNull(head);
    }

    /** Removes and returns the first packet. There must be one. */
    Packet remove() {
        Packet first = first();
        head = first.next;
        size--;
        return first;
    }
}
