package org.fairflow.engine.internal.sweep;

/** How a point of a sweep ended. */
enum Status {
    OK,
    UNSTABLE,
    FAILED
}
