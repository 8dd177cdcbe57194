package org.fairflow.engine.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.fairflow.core.InvalidInputException;

/**
 * A file that one writer holds, and replaces only by a whole one, so that a failure leaves what was there. The new file
 * has the mode of the old, and its group and owner where the system allows.
 */
public final class AtomicFile implements Closeable {
    /** Writes the whole content to a draft, which is there and empty. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path draft) throws IOException;
    }

    private final Path file;
    private final OutputLock lock;

    /**
     * Takes hold of a file that {@link #target} gave.
     *
     * @throws InvalidInputException if another writer holds it
     */
    public AtomicFile(Path file) throws IOException {
        this.file = file;
        lock = OutputLock.on(file);
    }

    /** Returns the file that a path for output leads to, having checked that it can be written. */
    public static Path target(Path name) {
        Path file = OutputPath.follow(name);
        Path folder = file.toAbsolutePath().getParent();
        String place = file.equals(name) ? name.toString() : name + ", a link to " + file;
        if (folder == null || Files.isDirectory(file)) {
            throw new InvalidInputException(place + ": this is a folder; name a file to write");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(place + ": the folder does not exist; create it, or write elsewhere");
        }
        if (!OutputPath.isStream(file)
                && (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file)))) {
            throw new InvalidInputException(place + ": permission denied; write elsewhere");
        }
        return file;
    }

    /** Replaces a file by the content, or adds the whole content to a stream. */
    public static void write(Path name, Content content) throws IOException {
        if (!OutputPath.isStream(name)) {
            try (AtomicFile file = new AtomicFile(OutputPath.follow(name))) {
                file.replace(content);
            }
            return;
        }
        Path draft = Files.createTempFile("fairflow", ".draft");
        try (OutputStream out = OutputPath.openStream(name)) {
            content.writeTo(draft);
            Files.copy(draft, out);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Returns the path of the file with a suffix after its name. */
    public static Path beside(Path file, String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    public void replace(Content content) throws IOException {
        replace(file, content);
    }

    /** Replaces the held file, or one that goes with it and is to be as private. */
    public void replace(Path target, Content content) throws IOException {
        Path draft = beside(target, ".draft");
        try {
            create(draft);
            content.writeTo(draft);
            rename(draft, target);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Makes an empty draft, which from the start nobody can read who cannot read the held file. */
    public void create(Path draft) throws IOException {
        Files.deleteIfExists(draft);
        if (hasMode(file)) {
            Files.createFile(
                    draft,
                    PosixFilePermissions.asFileAttribute(
                            Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE)));
        } else {
            Files.createFile(draft);
        }
    }

    /** Puts a finished draft on disk, and then in the target's place. */
    public void rename(Path draft, Path target) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        copyAccess(file, draft);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    /** Gives a new file or folder the mode, group and owner of the one that it is to replace, if there is one. */
    public static void copyAccess(Path old, Path draft) throws IOException {
        if (!hasMode(old)) {
            return;
        }
        PosixFileAttributes wanted = Files.readAttributes(old, PosixFileAttributes.class);
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        PosixFileAttributes given = view.readAttributes();
        try {
            if (!given.group().equals(wanted.group())) {
                view.setGroup(wanted.group());
            }
            if (!given.owner().equals(wanted.owner())) {
                view.setOwner(wanted.owner());
            }
        } catch (FileSystemException e) {
            // Only root may give a file away, and the file is then the writer's, as after any editor's save.
        }
        if (!given.permissions().equals(wanted.permissions())) {
            view.setPermissions(wanted.permissions());
        }
    }

    private static boolean hasMode(Path file) {
        return Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
