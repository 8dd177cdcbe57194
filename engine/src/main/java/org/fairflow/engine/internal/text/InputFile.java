package org.fairflow.engine.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;

/**
 * A file to read, which can be read more than once even if it came through a pipe.
 *
 * @param name the file as the user named it
 */
public record InputFile(String name, Path path) {
    /**
     * Opens a file, or standard input for the path {@code -}.
     *
     * @param mostBytes the size past which the file is refused
     */
    public static InputFile of(Path path, long mostBytes) {
        boolean piped = path.toString().equals("-");
        String name = piped ? "standard input" : path.toString();
        if (!piped && Files.isDirectory(path)) {
            throw new InvalidInputException(name + ": this is a folder; name a file in it");
        }
        try {
            Path regular = path;
            if (piped) {
                regular = spool(System.in, mostBytes);
            } else if (!Files.isRegularFile(path)) {
                try (InputStream in = Files.newInputStream(path)) {
                    regular = spool(in, mostBytes);
                }
            }
            if (Files.size(regular) > mostBytes) {
                throw new LimitException(name + ": the file is larger than the limit of " + (mostBytes >> 20)
                        + " MiB; check that it is the right file, or split the network");
            }
            return new InputFile(name, regular);
        } catch (IOException e) {
            throw FileErrors.unreadable(name, e);
        }
    }

    /** Copies a pipe to a temporary file, stopping once it is past the limit. */
    private static Path spool(InputStream in, long mostBytes) throws IOException {
        Path copy = Files.createTempFile("fairflow", ".tmp");
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[1 << 16];
            long copied = 0;
            for (int read; copied <= mostBytes && (read = in.read(buffer)) >= 0; copied += read) {
                out.write(buffer, 0, read);
            }
        }
        return copy;
    }

    /** Returns whether the file is a ZIP archive, as a workbook is. */
    public boolean isZip() {
        return startsWith('P', 'K', 3, 4);
    }

    boolean startsWith(int... bytes) {
        byte[] head = head(bytes.length);
        for (int k = 0; k < bytes.length; k++) {
            if (k >= head.length || (head[k] & 0xFF) != bytes[k]) {
                return false;
            }
        }
        return true;
    }

    byte[] head(int length) {
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(length);
        } catch (IOException e) {
            throw FileErrors.unreadable(name, e);
        }
    }
}
