package org.fairflow.engine.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;

/** A text file in whatever encoding it was saved, which can be read more than once. */
public final class TextFile {
    private static final int SNIFFED_BYTES = 512;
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
        String name = path.toString();
        if (Files.isDirectory(path)) {
            throw new InvalidInputException(name + ": this is a folder; name a file in it");
        }
        try {
            Path regular = Files.isRegularFile(path) ? path : spool(path, mostBytes);
            if (Files.size(regular) > mostBytes) {
                throw new LimitException(name + ": the file is larger than the limit of " + (mostBytes >> 20)
                        + " MiB; check that it is the right file, or split the network");
            }
            Charset charset = detect(name, regular);
            return new TextFile(name, regular, charset, charset.name().equals(CODE_PAGE));
        } catch (IOException e) {
            throw unreadable(name, e);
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
        try (Reader reader = open()) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public static InvalidInputException unreadable(String name, IOException cause) {
        return new InvalidInputException(name + ": cannot read the file: " + reason(cause) + "; check the path");
    }

    /** Returns why a file operation failed, without the path that most exceptions give as their message. */
    public static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage());
    }

    /** Copies a pipe to a temporary file, stopping once it is past the limit. */
    private static Path spool(Path pipe, long mostBytes) throws IOException {
        try (InputStream in = Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("fairflow", ".txt");
            copy.toFile().deleteOnExit();
            try (var out = Files.newOutputStream(copy)) {
                byte[] buffer = new byte[1 << 16];
                long copied = 0;
                for (int read; copied <= mostBytes && (read = in.read(buffer)) >= 0; copied += read) {
                    out.write(buffer, 0, read);
                }
            }
            return copy;
        }
    }

    private static Charset detect(String name, Path path) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(path)) {
            head = in.readNBytes(SNIFFED_BYTES);
        }
        if (startsWith(head, 'P', 'K', 3, 4)
                || startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)
                || startsWith(head, 0x1F, 0x8B)) {
            throw new InvalidInputException(
                    name + ": this is a workbook or an archive, not text; save the sheet as CSV, or unpack the file");
        }
        if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int k = 0; k < head.length; k++) {
            zeros[k % 2] += head[k] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > head.length / 8) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        try (Reader strict = new InputStreamReader(Files.newInputStream(path), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            return Charset.forName(CODE_PAGE);
        }
    }

    private static boolean startsWith(byte[] head, int... bytes) {
        for (int k = 0; k < bytes.length; k++) {
            if (k >= head.length || (head[k] & 0xFF) != bytes[k]) {
                return false;
            }
        }
        return true;
    }
}
