package org.fairflow.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.fairflow.engine.internal.flags.FlagNames;
import org.fairflow.engine.internal.text.BrokenPipe;
import org.fairflow.engine.internal.text.TextFile;

/** Standard output for data and standard error for all else, both in UTF-8 whatever the locale. */
final class Terminal {
    private final OutputStream data;
    private final PrintWriter out;
    private final PrintWriter err;

    Terminal(OutputStream data, OutputStream messages) {
        this.data = data;
        out = new PrintWriter(new OutputStreamWriter(data, StandardCharsets.UTF_8));
        err = new PrintWriter(new OutputStreamWriter(messages, StandardCharsets.UTF_8), true);
    }

    OutputStream data() {
        return data;
    }

    /** Returns standard output for help, whose failure does not matter. */
    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    /** Returns whether a person is watching standard error. Java cannot tell, so the launcher says. */
    boolean isWatched() {
        return Boolean.getBoolean("fairflow.terminal");
    }

    void warn(String warning) {
        err.println("fairflow: warning: " + FlagNames.in(warning));
    }

    /** Writes data, and fails if it cannot. */
    void print(CharSequence text) {
        try {
            data.write(text.toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            failed(e);
        }
    }

    /** Reports a failure to write data, unless the reader has merely seen enough, as {@code head} has. */
    void failed(IOException cause) {
        if (!BrokenPipe.caused(cause)) {
            throw new UncheckedIOException(
                    "cannot write the output: " + TextFile.reason(cause) + "; make room, or write elsewhere", cause);
        }
    }
}
