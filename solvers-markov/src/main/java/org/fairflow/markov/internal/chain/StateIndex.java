package org.fairflow.markov.internal.chain;

import java.util.Arrays;

/** Numbers packed states in the order they are added. It is a hash table with linear probing. */
final class StateIndex {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private long[] keys;
    // A state's number plus 1, or 0 in an empty slot.
    private int[] slots;
    private int size;

    StateIndex(int expected) {
        keys = new long[Math.max(16, expected)];
        slots = new int[4 * Integer.highestOneBit(keys.length)];
    }

    int size() {
        return size;
    }

    long key(int number) {
        return keys[number];
    }

    /** Returns a state's number, or −1. */
    int find(long key) {
        return slots[slot(key)] - 1;
    }

    /** Returns a state's number, which is the next one if the state is new. */
    int add(long key) {
        int slot = slot(key);
        if (slots[slot] > 0) {
            return slots[slot] - 1;
        }
        if (size == keys.length) {
            grow();
            slot = slot(key);
        }
        keys[size] = key;
        slots[slot] = ++size;
        return size - 1;
    }

    private int slot(long key) {
        int mask = slots.length - 1;
        int slot = (int) (((key ^ (key >>> 29)) * GOLDEN_RATIO) >>> 34) & mask;
        while (slots[slot] > 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, size + size / 2);
        slots = new int[4 * Integer.highestOneBit(keys.length)];
        for (int number = 0; number < size; number++) {
            slots[slot(keys[number])] = number + 1;
        }
    }
}
