package org.fairflow.engine.internal.text;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.regex.Pattern;
import org.fairflow.core.InvalidInputException;

/** What the name of an output leads to: a file, which is replaced, or a stream, which is written to. */
public final class OutputPath {
    private static final int MOST_LINKS = 40;

    /** The folders whose entries stand for open descriptors, as {@code /dev/stdout} does through a link. */
    private static final Pattern DESCRIPTORS = Pattern.compile("/dev/fd|/proc/\\d+(/task/\\d+)?/fd");

    private OutputPath() {}

    /** Follows symbolic links to their end, which need not exist, but not through an open descriptor. */
    public static Path follow(Path name) {
        Path path = name;
        try {
            for (int links = 0; Files.isSymbolicLink(path) && !isDescriptor(path); links++) {
                if (links == MOST_LINKS) {
                    throw new InvalidInputException(name + ": the symbolic links form a loop; write elsewhere");
                }
                path = path.resolveSibling(Files.readSymbolicLink(path));
            }
        } catch (IOException e) {
            throw TextFile.unreadable(name.toString(), e);
        }
        return path;
    }

    /** Returns whether a path is a pipe, a device or an open descriptor, even one that is redirected to a file. */
    public static boolean isStream(Path name) {
        return Files.exists(name)
                && !Files.isDirectory(name)
                && (!Files.isRegularFile(name) || isDescriptor(follow(name)));
    }

    /** Opens a stream at its end. Standard output and error keep their own position, which others may share. */
    public static OutputStream openStream(Path name) throws IOException {
        Path path = follow(name);
        for (int number = 1; number <= 2 && isDescriptor(path); number++) {
            if (path.endsWith(Integer.toString(number)) && Files.isSameFile(path, Path.of("/dev/fd/" + number))) {
                return new FileOutputStream(number == 1 ? FileDescriptor.out : FileDescriptor.err) {
                    @Override
                    public void close() {}
                };
            }
        }
        return Files.newOutputStream(path, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
    }

    private static boolean isDescriptor(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        try {
            return folder != null
                    && DESCRIPTORS.matcher(folder.toRealPath().toString()).matches();
        } catch (IOException e) {
            return false; // the folder does not exist
        }
    }
}
