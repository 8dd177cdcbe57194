package org.fairflow.engine;

/** What fails. Later releases may add more. */
public enum FailureKind {
    /** A link, together with the one that runs the other way if the two were added as a pair. */
    LINKS,
    /** A node, with every link that starts or ends there. */
    NODES,
    /** A risk group, with all its links. */
    GROUPS
}
