package org.fairflow.core;

import org.fairflow.core.internal.Checks;

/** Something that can be bought to replace a link of the same type. */
public final class Equipment {
    private final String type;
    private final double capacity;
    private final double price;

    Equipment(int position, String type, double capacity, double price) {
        String path = "equipment." + position;
        this.type = Checks.name(path + ".type", type);
        this.capacity = Checks.positive(path + ".capacity", capacity);
        this.price = Checks.nonNegative(path + ".price", price);
    }

    /** Returns the type of the links that it can replace. */
    public String type() {
        return type;
    }

    /** Returns the capacity that a link then has. */
    public double capacity() {
        return capacity;
    }

    /** Returns the price, in any one currency. */
    public double price() {
        return price;
    }
}
