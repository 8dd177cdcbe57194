package org.fairflow.cli.internal.output;

/** The forms in which a command prints its result. */
public enum Format {
    TABLE,
    JSON,
    CSV
}
