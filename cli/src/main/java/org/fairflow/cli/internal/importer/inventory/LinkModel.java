package org.fairflow.cli.internal.importer.inventory;

/** What an edge between two nodes stands for, in SNDlib's terms. */
public enum LinkModel {
    /** One link, from the source to the target. */
    DIRECTED,
    /** A link in each direction, each with the whole capacity. */
    BIDIRECTED,
    /** One link, whose capacity both directions share. */
    UNDIRECTED
}
