package org.fairflow.engine.internal.text;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.fairflow.core.InvalidInputException;

/** Replaces a file only by a whole one, so that a failure leaves what was there. */
public final class AtomicFile {
    /** Writes the whole content to a draft. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path draft) throws IOException;
    }

    private AtomicFile() {}

    /** Returns the file that a path for output leads to, having checked that it can be written. */
    public static Path target(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": this is a folder; name a file to write");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(file + ": the folder does not exist; create it, or write elsewhere");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new InvalidInputException(file + ": permission denied; write elsewhere");
        }
        try {
            return Files.isSymbolicLink(file) && Files.isRegularFile(file) ? file.toRealPath() : file;
        } catch (IOException e) {
            throw TextFile.unreadable(file.toString(), e);
        }
    }

    /** Returns whether a path is a pipe or a device, which is written as it is. */
    public static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    public static void write(Path file, Content content) throws IOException {
        if (isStream(file)) {
            content.writeTo(file);
            return;
        }
        Path draft = beside(file, ".draft");
        try {
            content.writeTo(draft);
            replace(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Puts a finished draft on disk, and then in the file's place. */
    public static void replace(Path draft, Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    /** Returns the path of the file with a suffix after its name. */
    public static Path beside(Path file, String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }
}
