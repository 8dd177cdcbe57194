package org.fairflow.cli.internal.importer.draft;

/** A step from one node to the next. */
record Hop(String from, String to) {
    Hop back() {
        return new Hop(to, from);
    }

    @Override
    public String toString() {
        return from + "-" + to;
    }
}
