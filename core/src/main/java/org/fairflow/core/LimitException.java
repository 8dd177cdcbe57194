package org.fairflow.core;

/** The input is valid but past a stated limit, or the method asked for does not apply to it. */
public final class LimitException extends FairflowException {
    /** A refusal whose message gives the limit and what to use instead. */
    public LimitException(String message) {
        super(message);
    }
}
