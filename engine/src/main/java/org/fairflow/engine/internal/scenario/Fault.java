package org.fairflow.engine.internal.scenario;

import org.fairflow.core.FairflowException;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;

/** A fault in a scenario at a known line, on its way to the code that knows the file's name. */
final class Fault extends RuntimeException {
    private final int line;
    private final boolean pastLimit;

    Fault(int line, String path, String problem) {
        this(line, path.isEmpty() ? problem : path + ": " + problem, false);
    }

    private Fault(int line, String message, boolean pastLimit) {
        super(message, null, false, false);
        this.line = line;
        this.pastLimit = pastLimit;
    }

    static Fault repeated(String key, int line, int earlierLine) {
        return new Fault(line, "", "the key '" + key + "' repeats that on line " + earlierLine + "; keep one of them");
    }

    /** Refuses a value that lies too deep, or is one too many. */
    static void checkLimits(int line, int depth, long values) {
        if (depth > ScenarioNode.MOST_DEPTH || values > ScenarioNode.MOST_VALUES) {
            String limit = depth > ScenarioNode.MOST_DEPTH
                    ? "values are nested more than " + ScenarioNode.MOST_DEPTH + " deep"
                    : "the scenario holds more than " + ScenarioNode.MOST_VALUES + " values, counting aliases in full";
            throw new Fault(line, limit + ", which is past the limit; check that this is a scenario file", true);
        }
    }

    /** Returns the refusal with the place before it. */
    FairflowException at(String source) {
        String message = (line > 0 ? source + ", line " + line : source) + ": " + getMessage();
        return pastLimit ? new LimitException(message) : new InvalidInputException(message);
    }
}
