package org.fairflow.engine.internal.sweep;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;

/**
 * How far a sweep's partial file is known to be whole.
 *
 * @param fingerprint the sweep that the file belongs to
 * @param bytes the length of the part that is safely on disk
 * @param checksum the CRC-32C of that part
 * @param tally the points in that part
 */
record ResumeState(String fingerprint, long bytes, long checksum, StatusCounts tally) {
    private static final int FORMAT = 1;

    static ResumeState read(Path file) throws IOException {
        Properties keys = new Properties();
        try (Reader reader = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            keys.load(reader);
            if (number(keys, "format") > FORMAT) {
                throw new LimitException(file + ": a later release wrote this resume state; resume with that release");
            }
            return new ResumeState(
                    keys.getProperty("sweep", ""),
                    number(keys, "bytes"),
                    number(keys, "checksum"),
                    new StatusCounts(number(keys, "ok"), number(keys, "unstable"), number(keys, "failed"), ""));
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(file + ": the resume state is damaged; run without --resume to start over");
        }
    }

    private static long number(Properties keys, String key) {
        return Long.parseUnsignedLong(keys.getProperty(key, ""));
    }

    void write(Path file) throws IOException {
        String text = "# An unfinished Fairflow sweep. Run the same command with --resume to finish it.\n"
                + "format=" + FORMAT + "\nsweep=" + fingerprint + "\nbytes=" + bytes + "\nchecksum=" + checksum
                + "\nok=" + tally.ok() + "\nunstable=" + tally.unstable() + "\nfailed=" + tally.failed() + "\n";
        Files.writeString(file, text);
    }
}
