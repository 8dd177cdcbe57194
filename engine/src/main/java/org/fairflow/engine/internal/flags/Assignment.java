package org.fairflow.engine.internal.flags;

import org.fairflow.core.InvalidInputException;

/** {@code PATH=VALUE}, split at the last equals sign, since a name in the path may hold one. */
public record Assignment(String path, String value) {
    public static Assignment parse(String flag, String text, String example) {
        int equals = text.lastIndexOf('=');
        if (equals <= 0) {
            throw new InvalidInputException(flag + " " + text + ": give a path, '=' and a value, as in " + example);
        }
        return new Assignment(text.substring(0, equals), text.substring(equals + 1));
    }
}
