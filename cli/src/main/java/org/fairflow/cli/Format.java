package org.fairflow.cli;

/** The forms in which a command prints its result. */
enum Format {
    TABLE,
    JSON,
    CSV
}
