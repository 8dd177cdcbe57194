package org.fairflow.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairflow.core.testing.ExampleVariant;
import org.fairflow.engine.internal.flags.Commands;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class VariantSweepTest {
    @Test
    void theExampleVariantRunsInASweepFromItsJar(@TempDir Path folder) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("link.yaml"),
                "links: [{name: up, capacity: 100}]\nclasses: [{name: web, load: 1, rate_limit: 55}]");
        Path out = folder.resolve("out");

        int code = Commands.execute(
                new CommandLine(new SweepJob()),
                scenario.toString(),
                "--vary=classes.web.load=10:90:9",
                "--threads=2",
                "--plugin=" + ExampleVariant.jarIn(folder),
                "--method=spare-capacity",
                "--output=" + out);

        assertThat(code).isZero();
        assertThat(LocalRows.in(out))
                .hasSize(9)
                .allSatisfy(row -> assertThat(row)
                        .containsEntry("method", "spare-capacity")
                        .containsEntry("accuracy", "approximate")
                        .containsEntry("throughput.web", Math.min(55, 100 - (Double) row.get("classes.web.load"))));
    }
}
