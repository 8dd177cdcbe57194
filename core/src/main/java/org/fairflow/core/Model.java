package org.fairflow.core;

/** Something Fairflow can solve. Only Fairflow implements this, and later releases may add kinds of model. */
public interface Model {
    /** Returns the unit of every rate in the model and in its results. Sizes are in this unit times a second. */
    RateUnit unit();

    /** Returns this model with every load multiplied by {@code factor}. */
    Model scaled(double factor);
}
