package org.fairflow.core;

/** A refusal that the caller can act on. The message names the place, the cause and the fix. */
public abstract class FairflowException extends RuntimeException {
    FairflowException(String message) {
        super(message);
    }
}
