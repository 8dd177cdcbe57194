package org.fairflow.engine.internal.sweep.rows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.points.SweepSpec;

/**
 * How far a sweep's partial file is known to be whole. Keys may be added to its format, but a state that lacks them must
 * still resume.
 *
 * @param fingerprint the sweep that the file belongs to
 * @param toleranceGiven whether methods could stop at the tolerance, which the first states do not tell
 * @param memory the heap for which the methods were chosen, or 0 if that is not known
 * @param bytes the length of the part that is safely on disk
 * @param checksum the CRC-32C of that part
 * @param counts the points in that part
 * @param summary the statistics of those points in Base64, if the sweep is summarised
 */
record ResumeState(
        String fingerprint,
        Optional<Boolean> toleranceGiven,
        long memory,
        long bytes,
        long checksum,
        StatusCounts counts,
        String summary) {
    private static final int FORMAT = 1;

    /** Returns a digest of what decides the output. States hold it, so for a given sweep it must never change. */
    static String fingerprint(SweepPlan plan, RowFormat format) {
        SweepSpec spec = plan.spec();
        Options asked = spec.chosenOptions();
        List<String> parts = new ArrayList<>(
                List.of(format.name(), spec.scenario().content(), plan.grid().tableIdentity()));
        spec.axes().forEach(axis -> parts.add(axis.values()));
        parts.addAll(plan.layout().names());
        plan.layout().figures().subList(0, plan.layout().written()).forEach(figure -> parts.add(figure.column()));
        parts.add(Messages.key(asked.method()) + " " + Double.toHexString(asked.tolerance()) + " "
                + Double.toHexString(asked.precision()) + " " + asked.order().orElse(0) + " " + asked.seed() + " "
                + asked.budget().toMillis());
        asked.variant().ifPresent(parts::add);
        spec.sampled()
                .forEach(sample -> parts.add(
                        spec.samples() + " " + sample.factor() + " " + sample.path() + "=" + sample.distribution()));
        if (spec.isSummary()) {
            plan.grid().parameters().forEach(parameter -> parts.add(parameter.path()));
        }
        if (asked.overloadAllowed()) {
            parts.add("overload allowed");
        }
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            parts.forEach(part -> digest.update((part + "\0").getBytes(StandardCharsets.UTF_8)));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    static ResumeState read(Path file) throws IOException {
        Properties keys = new Properties();
        keys.putAll(Map.of("memory", "0", "short_of_memory", "0", "summary_checksum", "0"));
        try (InputStream in = Files.newInputStream(file)) {
            keys.load(in);
            if (number(keys, "format") > FORMAT) {
                throw new LimitException(file + ": a later release wrote this resume state; resume with that release");
            }
            String summary = keys.getProperty("summary", "");
            if (number(keys, "summary_checksum") != Integer.toUnsignedLong(summary.hashCode())) {
                throw new IllegalArgumentException("the summary has changed");
            }
            return new ResumeState(
                    keys.getProperty("sweep", ""),
                    Optional.ofNullable(keys.getProperty("tolerance_given")).map(Boolean::valueOf),
                    number(keys, "memory"),
                    number(keys, "bytes"),
                    number(keys, "checksum"),
                    new StatusCounts(
                            number(keys, "ok"),
                            number(keys, "unstable"),
                            number(keys, "failed"),
                            number(keys, "short_of_memory"),
                            keys.getProperty("first_failure", ""),
                            ""),
                    summary);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(file + ": the resume state is damaged; start over, without Sweep.resume()");
        }
    }

    private static long number(Properties keys, String key) {
        return Long.parseUnsignedLong(keys.getProperty(key, ""));
    }

    void write(Path file) throws IOException {
        StringBuilder text = new StringBuilder("# An unfinished Fairflow sweep. Resume the same sweep to finish it.\n")
                .append("format=" + FORMAT + "\nsweep=" + fingerprint + "\nbytes=" + bytes + "\nchecksum=" + checksum)
                .append("\nok=" + counts.ok() + "\nunstable=" + counts.unstable() + "\nfailed=" + counts.failed())
                .append("\nmemory=" + memory + "\nshort_of_memory=" + counts.shortOfMemory());
        toleranceGiven.ifPresent(given -> text.append("\ntolerance_given=" + given));
        if (!summary.isEmpty()) {
            text.append("\nsummary_checksum=" + Integer.toUnsignedLong(summary.hashCode()) + "\nsummary=")
                    .append(summary);
        }
        text.append("\nfirst_failure=");
        for (char c : counts.firstFailure().toCharArray()) {
            text.append(c < ' ' || c > '~' || c == '\\' ? "\\u" + HexFormat.of().toHexDigits(c) : String.valueOf(c));
        }
        Files.writeString(file, text.append('\n'));
    }
}
