package org.fairflow.engine.internal.scenario;

/** A fault in a scenario at a known line, on its way to the code that knows the file's name. */
final class Fault extends RuntimeException {
    private final int line;

    Fault(int line, String path, String problem) {
        super(path.isEmpty() ? problem : path + ": " + problem, null, false, false);
        this.line = line;
    }

    /** Returns the message with the place before it. */
    String at(String source) {
        return (line > 0 ? source + ", line " + line : source) + ": " + getMessage();
    }
}
