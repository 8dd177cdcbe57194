package org.fairflow.engine.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.fairflow.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The right to write one output, from its first byte to its last rename. It is the operating system's lock on {@code
 * NAME.writing}, so it ends with its process, and a file that a killed process leaves stands in nobody's way.
 *
 * <p>The lock has a file to itself because POSIX drops a process's lock when any channel on that file is closed.
 */
public final class OutputLock implements Closeable {
    /** What this process holds. A second thread must learn it here, since opening the file would end the lock. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private OutputLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /**
     * Takes the lock on a file or a folder, which need not exist.
     *
     * @throws InvalidInputException if another writer holds it
     */
    public static OutputLock on(Path output) throws IOException {
        Path folder =
                Objects.requireNonNull(output.toAbsolutePath().getParent()).toRealPath();
        Path file = folder.resolve(output.getFileName() + ".writing");
        FileChannel channel = null;
        if (HELD.add(file)) {
            try {
                channel = lock(file);
            } finally {
                if (channel == null) {
                    HELD.remove(file);
                }
            }
        }
        if (channel == null) {
            throw new InvalidInputException(
                    output + ": another sweep is writing it, or another command is; wait for that, or write elsewhere");
        }
        return new OutputLock(file, channel);
    }

    /** A writer deletes the file as it ends, so a lock counts only if the name led to one file before and after. */
    private static @Nullable FileChannel lock(Path file) throws IOException {
        while (true) {
            Object before = identity(file);
            FileChannel channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
            boolean held = false;
            try {
                if (channel.tryLock() == null) {
                    return null;
                }
                held = before != null && before.equals(identity(file));
                if (held) {
                    return channel;
                }
            } finally {
                if (!held) {
                    channel.close();
                }
            }
        }
    }

    private static @Nullable Object identity(Path file) throws IOException {
        try {
            BasicFileAttributes attributes =
                    Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return Objects.requireNonNullElse(attributes.fileKey(), attributes.creationTime());
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(file);
        } finally {
            HELD.remove(file);
        }
    }
}
