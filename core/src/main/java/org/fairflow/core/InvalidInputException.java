package org.fairflow.core;

/** A model, file or option that makes no sense as given. */
public final class InvalidInputException extends FairflowException {
    private final String path;

    /** A fault whose message already says where it lies. */
    public InvalidInputException(String message) {
        super(message);
        this.path = "";
    }

    /** A fault at a path of the model, such as {@code links.pon.capacity}. */
    public InvalidInputException(String path, String problem) {
        super(path + ": " + problem);
        this.path = path;
    }

    /** Returns the path of the faulty value in the model, or an empty string. */
    public String path() {
        return path;
    }
}
