package org.fairflow.simulator.internal.crossprotect;

import java.util.Arrays;

/** A binary heap, least key first, whose members know their place, so that any of them can be moved or removed. */
final class Heap<T> {
    /** An item's membership of one heap at a time. */
    static final class Node<T> {
        private final T item;
        private int place = -1;

        Node(T item) {
            this.item = item;
        }
    }

    private double[] keys = new double[16];
    private Node<T>[] nodes = newNodes();
    private int size;

    @SuppressWarnings("unchecked") // the array never leaves this class
    private static <T> Node<T>[] newNodes() {
        return (Node<T>[]) new Node<?>[16];
    }

    int size() {
        return size;
    }

    /** Returns the item with the least key. There must be one. */
    T first() {
        return nodes[0].item;
    }

    /** Returns the least key, or infinity if the heap is empty. */
    double firstKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
    }

    /** Adds a node, or moves it if it is a member. */
    void put(Node<T> node, double key) {
        if (node.place >= 0) {
            settle(node, key, node.place);
            return;
        }
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            nodes = Arrays.copyOf(nodes, 2 * size);
        }
        settle(node, key, size++);
    }

    /** Removes a node if it is a member. */
    void remove(Node<T> node) {
        int place = node.place;
        if (place >= 0) {
            node.place = -1;
            if (place < --size) {
                settle(nodes[size], keys[size], place);
            }
        }
    }

    private void settle(Node<T> node, double key, int start) {
        int hole = start;
        while (hole > 0 && keys[(hole - 1) >> 1] > key) {
            hole = fill(hole, (hole - 1) >> 1);
        }
        for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= key) {
                break;
            }
            hole = fill(hole, child);
        }
        keys[hole] = key;
        nodes[hole] = node;
        node.place = hole;
    }

    /** Moves the member at {@code from} into the hole, and returns the new hole. */
    private int fill(int hole, int from) {
        keys[hole] = keys[from];
        nodes[hole] = nodes[from];
        nodes[hole].place = hole;
        return from;
    }
}
