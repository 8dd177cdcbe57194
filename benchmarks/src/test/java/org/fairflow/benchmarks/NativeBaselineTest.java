package org.fairflow.benchmarks;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class NativeBaselineTest {
    /** The answers are checked against the Java baseline, which the benchmarks check against the solvers. */
    @Test
    void buildsAndGivesTheRightAnswers() {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "gcc"))),
                "gcc is not installed");
        assertThatCode(() -> NativeBaseline.seconds(Path.of(""), 1)).doesNotThrowAnyException();
    }
}
