package org.fairflow.engine.internal.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.fairflow.core.InvalidInputException;

/** Puts the failure of a file operation into words. */
final class FileErrors {
    private FileErrors() {}

    static InvalidInputException unreadable(String name, IOException cause) {
        return new InvalidInputException(name + ": cannot read the file: " + reason(cause) + "; check the path");
    }

    static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage());
    }
}
