package org.fairflow.spark.internal;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.engine.internal.text.AtomicFile;
import org.fairflow.engine.internal.text.OutputLock;
import org.fairflow.engine.internal.text.OutputPath;
import org.jspecify.annotations.Nullable;

/**
 * A folder of Parquet files on any file system that Spark knows. A new one is written beside it and takes its name only
 * when whole, where Spark's own overwrite would delete the old one first. One job holds it from its opening until it is closed.
 */
final class OutputFolder implements Closeable {
    private static final Pattern PART = Pattern.compile("part-.*\\.parquet");
    private static final Pattern MARKER = Pattern.compile("_SUCCESS|\\..*\\.crc|\\.DS_Store");

    private final String name;
    private final FileSystem files;
    private final Path folder;

    /** The folder as a path of this machine, if it is one. */
    private final @Nullable File local;

    private final Closeable lock;

    /** Checks that the folder is absent, empty or an earlier output, and takes hold of it. */
    OutputFolder(String name, Configuration hadoop) {
        this.name = name;
        try {
            Path given = new Path(name);
            files = given.getFileSystem(hadoop);
            Path named = files.makeQualified(given);
            local = "file".equals(named.toUri().getScheme())
                    ? OutputPath.follow(new File(named.toUri().getPath()).toPath())
                            .toFile()
                            .getCanonicalFile()
                    : null;
            folder =
                    local == null ? named : new Path("file", null, local.toURI().getPath());
            checkReplaceable();
            files.mkdirs(folder.getParent());
            lock = local == null ? mark(folder.suffix(".writing")) : OutputLock.on(local.toPath());
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    "-o " + name + ": cannot use this folder (" + e.getMessage() + "); check its path");
        }
    }

    /** Other stores have no lock that ends with its process, so a file stands for one, and a killed job leaves it. */
    private Closeable mark(Path marker) throws IOException {
        try {
            files.create(marker, false).close();
        } catch (IOException e) {
            if (!files.exists(marker)) {
                throw e;
            }
            throw new InvalidInputException(
                    name + ": another sweep is writing it; wait for that, or if it was killed, delete " + marker);
        }
        files.deleteOnExit(marker);
        return () -> {
            if (files.cancelDeleteOnExit(marker)) {
                files.delete(marker, false);
            }
        };
    }

    private void checkReplaceable() throws IOException {
        if (folder.isRoot()) {
            throw new InvalidInputException("-o " + name + ": this is the root; name a folder in it");
        }
        if (!files.exists(folder)) {
            return;
        }
        if (!files.getFileStatus(folder).isDirectory()) {
            throw new InvalidInputException(
                    "-o " + name + ": this is a file, and the output is a folder; name another");
        }
        for (FileStatus entry : files.listStatus(folder)) {
            String child = entry.getPath().getName();
            if (entry.isDirectory()
                    || !(isPart(entry.getPath()) || MARKER.matcher(child).matches())) {
                throw new InvalidInputException("-o " + name + ": the folder holds " + child
                        + ", which is no part of a sweep and would be lost; name a new folder");
            }
        }
    }

    private static boolean isPart(Path file) {
        return PART.matcher(file.getName()).matches();
    }

    /**
     * Replaces the folder, or leaves it as it was if the writer fails.
     *
     * @param parts how many files the writer makes, at least
     * @param writer takes the path of an empty folder, and fills it
     */
    void replace(int parts, Consumer<String> writer) {
        String run = UUID.randomUUID().toString().substring(0, 8);
        Path draft = folder.suffix(".unfinished-" + run);
        try {
            write(draft, parts, writer);
            checkReplaceable();
            swap(draft, folder.suffix(".replaced-" + run));
        } catch (IOException e) {
            throw new UncheckedIOException(name + ": cannot write the folder: " + e.getMessage(), e);
        }
    }

    private void write(Path draft, int parts, Consumer<String> writer) throws IOException {
        boolean whole = false;
        try {
            files.mkdirs(draft);
            if (local != null) {
                AtomicFile.copyAccess(local.toPath(), local.toPath().resolveSibling(draft.getName()));
            } else if (files.exists(folder)) {
                files.setPermission(draft, files.getFileStatus(folder).getPermission());
            }
            writer.accept(draft.toString());
            int found = files.listStatus(draft, OutputFolder::isPart).length;
            if (found < parts) {
                throw new LimitException(name + ": only " + found + " of the executors' " + parts
                        + " files arrived; write to storage that the driver and every executor share");
            }
            whole = true;
        } finally {
            if (!whole) {
                files.delete(draft, true);
            }
        }
    }

    private void swap(Path draft, Path old) throws IOException {
        boolean replacing = files.exists(folder);
        if (replacing && !files.rename(folder, old)) {
            throw new IOException("the earlier output cannot be moved; the new rows are in " + draft);
        }
        if (!files.rename(draft, folder)) {
            throw new IOException("renaming failed; the new rows are in " + draft
                    + (replacing ? " and the earlier ones in " + old : ""));
        }
        if (replacing) {
            files.delete(old, true);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
