package org.fairflow.engine.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A buffer of output that grows as needed and is used again. */
public final class Bytes {
    private static final int LONGEST_NUMBER = 32;

    private byte[] bytes = new byte[1 << 12];
    private int size;

    public void clear() {
        size = 0;
    }

    /** Returns a view of the content, valid until the next change. */
    public ByteBuffer content() {
        return ByteBuffer.wrap(bytes, 0, size);
    }

    public void add(byte[] more) {
        reserve(more.length);
        if (more.length == 1) {
            bytes[size] = more[0];
        } else {
            System.arraycopy(more, 0, bytes, size, more.length);
        }
        size += more.length;
    }

    public void add(byte one) {
        reserve(1);
        bytes[size++] = one;
    }

    /** Adds eight bytes, the highest first. */
    public void addBinary(long value) {
        reserve(Long.BYTES);
        for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            bytes[size++] = (byte) (value >>> shift);
        }
    }

    /** Adds a whole number in decimal. */
    public void addDigits(long value) {
        reserve(LONGEST_NUMBER);
        size = NumberOutput.outputLong(value, bytes, size);
    }

    /** Adds a finite number as {@link Cells#number} writes it. */
    @SuppressWarnings("deprecation") // the text is ASCII, for which this getBytes is exact and copies once
    public void addNumber(double value) {
        if (Cells.isWhole(value)) {
            addDigits((long) value);
            return;
        }
        reserve(LONGEST_NUMBER);
        int end = PlainDecimal.write(value, bytes, size);
        if (end > size) {
            size = end;
            return;
        }
        String text = Cells.number(value);
        text.getBytes(0, text.length(), bytes, size);
        size += text.length();
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length + bytes.length / 2));
        }
    }
}
