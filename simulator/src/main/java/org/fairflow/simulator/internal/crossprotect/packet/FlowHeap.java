package org.fairflow.simulator.internal.crossprotect.packet;

import java.util.Arrays;

/**
 * A binary heap of flows, least key first, in which any member can be moved or removed. It holds their numbers, so that
 * sifting stays within three small arrays and touches no flow.
 */
final class FlowHeap {
    // By place in the heap, from 1.
    private double[] keys = new double[1];
    private int[] ids = new int[1];

    // By the number of the flow. The place of one that is not a member is 0.
    private int[] places = new int[0];
    private Flow[] flows = new Flow[0];

    private int size;

    int size() {
        return size;
    }

    /** Returns the flow with the least key. There must be one. */
    Flow first() {
        return flows[ids[1]];
    }

    /** Returns the least key, or infinity if the heap is empty. */
    double firstKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : keys[1];
    }

    /** Adds a flow, or moves it if it is a member. */
    void put(Flow flow, double key) {
        int id = flow.id;
        if (id >= places.length) {
            places = Arrays.copyOf(places, 2 * id + 16);
            flows = Arrays.copyOf(flows, places.length);
            keys = Arrays.copyOf(keys, places.length + 1);
            ids = Arrays.copyOf(ids, keys.length);
        }
        if (places[id] == 0) {
            flows[id] = flow;
            places[id] = ++size;
        }
        settle(id, key, places[id]);
    }

    /** Removes a member. */
    void remove(Flow flow) {
        int place = places[flow.id];
        places[flow.id] = 0;
        int last = size--;
        if (place < last) {
            settle(ids[last], keys[last], place);
        }
    }

    private void settle(int id, double key, int start) {
        int hole = start;
        while (hole > 1 && keys[hole >> 1] > key) {
            hole = fill(hole, hole >> 1);
        }
        for (int child = 2 * hole; child <= size; child = 2 * hole) {
            child += child < size && keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= key) {
                break;
            }
            hole = fill(hole, child);
        }
        keys[hole] = key;
        ids[hole] = id;
        places[id] = hole;
    }

    /** Moves the member at {@code from} into the hole, and returns the new hole. */
    private int fill(int hole, int from) {
        keys[hole] = keys[from];
        ids[hole] = ids[from];
        places[ids[hole]] = hole;
        return from;
    }
}
