package org.fairflow.engine.internal.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/**
 * Tells whether a write failed only because the reader has gone, as {@code head} does. Java gives no error number, only
 * the system's words in the user's language, so this breaks a pipe of its own to learn them.
 */
public final class BrokenPipe {
    private BrokenPipe() {}

    public static boolean caused(IOException fault) {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException broken) {
            return TextFile.reason(broken).equals(TextFile.reason(fault));
        }
    }
}
