package org.fairflow.engine.internal.upgrade;

import java.util.List;

/** In one year, at least one of some conditions must hold. */
record Requirement(int year, List<Condition> anyOf) {
    /** A link's level is at least {@code level}, or else is below it. Level 0 is the link as it is today. */
    record Condition(int link, int level, boolean atLeast) {
        Condition negated() {
            return new Condition(link, level, !atLeast);
        }

        boolean holdsAt(int actual) {
            return (actual >= level) == atLeast;
        }
    }
}
