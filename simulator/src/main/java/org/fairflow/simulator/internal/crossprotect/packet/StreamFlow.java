package org.fairflow.simulator.internal.crossprotect.packet;

import java.nio.file.Path;
import org.fairflow.simulator.internal.crossprotect.Ratios;

/** A source that sends packets of one size at a constant rate, whatever becomes of them. */
final class StreamFlow extends Flow {
    private final double size;
    private final double gap;
    private double endsAt;

    StreamFlow(int id, Path path, double size, double rate) {
        super(id, Ratios.STREAMING, path);
        this.size = size;
        gap = size / rate;
    }

    @Override
    void start(double duration) {
        setLeft(duration);
        send();
    }

    @Override
    void setLeft(double duration) {
        endsAt = path.now() + duration;
    }

    /** The flow lasts the whole number of packets that is nearest to its duration. */
    @Override
    void onTimer() {
        if (path.now() + gap / 2 < endsAt) {
            send();
        } else {
            path.finish(this);
        }
    }

    @Override
    boolean onDelivery(long sequence) {
        return true;
    }

    private void send() {
        path.send(this, 0, size);
        path.wake(this, path.now() + gap);
    }
}
