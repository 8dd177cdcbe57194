package org.fairflow.engine.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextFileTest {
    @Test
    void oneAccentIsReadWhereverItStands(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("text");
        for (String encoding : List.of("UTF-8", "windows-1252")) {
            for (int before : new int[] {0, 3, 7, 8, 9, 65_535, 65_536, 65_545, 140_000}) {
                for (int after : new int[] {0, 20}) {
                    String text = "a".repeat(before) + "\u20AC" + "b".repeat(after);
                    Files.writeString(file, text, Charset.forName(encoding));
                    assertThat(TextFile.of(file, 1 << 20).read()).isEqualTo(text);
                }
            }
        }
    }
}
