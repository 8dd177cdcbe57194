package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;

import example.Planning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class EmbeddingExampleTest {
    @Test
    void theExamplePrintsWhatTheManualShows() throws IOException {
        assertThat(Files.readString(Path.of("../docs/reference/embedding.md")))
                .contains("\n" + Planning.plan().strip() + "\n");
    }
}
