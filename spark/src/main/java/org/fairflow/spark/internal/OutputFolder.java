package org.fairflow.spark.internal;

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

/**
 * A folder of Parquet files on any file system that Spark knows. A new one is written beside it and takes its name only
 * when whole, where Spark's own overwrite would delete the old one first.
 */
final class OutputFolder {
    private static final Pattern PART = Pattern.compile("part-.*\\.parquet");
    private static final Pattern MARKER = Pattern.compile("_SUCCESS|\\..*\\.crc|\\.DS_Store");

    private final String name;
    private final FileSystem files;
    private final Path folder;

    /** Checks that the folder is absent, empty or an earlier output. */
    OutputFolder(String name, Configuration hadoop) {
        this.name = name;
        try {
            Path given = new Path(name);
            files = given.getFileSystem(hadoop);
            folder = files.makeQualified(given);
            checkReplaceable();
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    "-o " + name + ": cannot use this folder (" + e.getMessage() + "); check its path");
        }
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
     * @param writer takes the path of a folder that does not exist yet, and fills it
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
}
