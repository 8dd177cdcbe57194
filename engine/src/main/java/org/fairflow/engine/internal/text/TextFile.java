package org.fairflow.engine.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairflow.core.InvalidInputException;

/** A text file in whatever encoding it was saved, which can be read more than once. */
public final class TextFile {
    private static final int SNIFFED_BYTES = 512;
    private static final int BLOCK_BYTES = 1 << 16;
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final String CODE_PAGE = "windows-1252";

    private final String name;
    private final Path path;
    private final Charset charset;
    private final boolean guessed;

    private TextFile(String name, Path path, Charset charset, boolean guessed) {
        this.guessed = guessed;
        this.name = name;
        this.path = path;
        this.charset = charset;
    }

    /**
     * Finds the encoding of a file: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, else Windows-1252.
     *
     * @param mostBytes the size past which the file is refused
     */
    public static TextFile of(Path path, long mostBytes) {
        return of(InputFile.of(path, mostBytes));
    }

    /** Finds the encoding of a file that is open already. */
    public static TextFile of(InputFile file) {
        try {
            Charset charset = detect(file);
            return new TextFile(
                    file.name(), file.path(), charset, charset.name().equals(CODE_PAGE));
        } catch (IOException e) {
            throw unreadable(file.name(), e);
        }
    }

    /** Returns the file in the encoding that its content declares. */
    public TextFile in(Charset declared) {
        return new TextFile(name, path, declared, false);
    }

    /** Returns the file's name as the user gave it. */
    public String name() {
        return name;
    }

    /** Returns what the user should know about how the file was decoded. */
    public List<String> warnings() {
        return guessed
                ? List.of(name + " is not Unicode and was read as Windows-1252; if names look wrong, save it as UTF-8")
                : List.of();
    }

    /** Opens the text after its byte-order mark. */
    public BufferedReader open() throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset));
        do {
            reader.mark(1);
        } while (reader.read() == BYTE_ORDER_MARK);
        reader.reset();
        return reader;
    }

    public String read() {
        try {
            byte[] bytes = Files.readAllBytes(path);
            boolean ascii = charset.equals(StandardCharsets.UTF_8) && isAscii(bytes, bytes.length);
            String text = new String(bytes, ascii ? StandardCharsets.ISO_8859_1 : charset);
            int start = 0;
            while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
                start++;
            }
            return text.substring(start);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public static InvalidInputException unreadable(String name, IOException cause) {
        return FileErrors.unreadable(name, cause);
    }

    /** Returns why a file operation failed, without the path that most exceptions give as their message. */
    public static String reason(IOException cause) {
        return FileErrors.reason(cause);
    }

    private static Charset detect(InputFile file) throws IOException {
        if (file.startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InvalidInputException(file.name()
                    + ": this is an old .xls workbook, or one with a password; save it as .xlsx with no password");
        }
        if (file.isZip() || file.startsWith(0x1F, 0x8B)) {
            throw new InvalidInputException(file.name() + ": this is a workbook or an archive, not text;"
                    + " unpack an archive, and import a workbook to make a scenario of it");
        }
        byte[] head = file.head(SNIFFED_BYTES);
        if (file.startsWith(0xFF, 0xFE, 0, 0) || file.startsWith(0, 0, 0xFE, 0xFF)) {
            return Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        if (file.startsWith(0xFF, 0xFE) || file.startsWith(0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int k = 0; k < head.length; k++) {
            zeros[k % 2] += head[k] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > head.length / 8) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        if (isAscii(file.path())) {
            return StandardCharsets.UTF_8;
        }
        try (Reader strict =
                new InputStreamReader(Files.newInputStream(file.path()), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            return Charset.forName(CODE_PAGE);
        }
    }

    private static boolean isAscii(Path path) throws IOException {
        byte[] block = new byte[BLOCK_BYTES];
        try (InputStream in = Files.newInputStream(path)) {
            for (int length; (length = in.read(block)) >= 0; ) {
                if (!isAscii(block, length)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Looks at eight bytes at a time. The decoders take one, until the optimising compiler has reached them. */
    private static boolean isAscii(byte[] bytes, int length) {
        LongBuffer source =
                ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.nativeOrder()).asLongBuffer();
        long[] words = new long[Math.min(source.remaining(), BLOCK_BYTES / Long.BYTES)];
        long bits = 0;
        while (source.hasRemaining()) {
            source.get(words, 0, Math.min(words.length, source.remaining()));
            for (long word : words) {
                bits |= word;
            }
        }
        for (int k = length - length % Long.BYTES; k < length; k++) {
            bits |= bytes[k];
        }
        return (bits & 0x8080808080808080L) == 0;
    }
}
