package org.fairflow.engine.internal.sweep;

/** How a point of a sweep ended. */
public enum Status {
    OK,
    UNSTABLE,
    FAILED
}
