package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the scenarios under {@code examples} in step with the program and with the papers they come from. */
class ExamplesTest {
    private static final Path EXAMPLES = Path.of("../examples");
    private static final Path FOUR_LEVELS = EXAMPLES.resolve("papers/trees/four-levels.yaml");

    static List<Path> scenarios() throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES)) {
            return files.filter(file -> file.toString().matches(".*\\.(ya?ml|json)"))
                    .sorted()
                    .toList();
        }
    }

    private static List<Double> ofEachClass(Run run, String metric) {
        return ((List<?>) run.json().get("classes"))
                .stream()
                        .map(item -> ((Number) ((Map<?, ?>) item).get(metric)).doubleValue())
                        .toList();
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void everyScenarioIsSolvedWithoutWarning(Path scenario) throws IOException {
        Run run = Run.of("solve", scenario, "--format", "json", "--tolerance", "1e-3", "--precision", "10%");
        String text = Files.readString(scenario);
        assertThat(ofEachClass(run, text.contains("sharing: loss") ? "blocking" : "throughput"))
                .isNotEmpty()
                .allMatch(figure -> figure > 0);
        // The analysis of Cross-protect only approximates its greedy policies, and says so.
        assertThat(run.err().lines())
                .allMatch(line -> text.contains("model: cross-protect") && line.contains("The error is over"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 2.9})
    void theInferredTreeHasThePrintedNormalizationConstant(double load) {
        // The derivative of log G, for G = 6 (5 - load) (951 - 411 load + 46 load^2) / (3 - load)^4.
        double delay = 4 / (3 - load) - 1 / (5 - load) + (92 * load - 411) / (951 - 411 * load + 46 * load * load);
        Run run = Run.of("solve", FOUR_LEVELS, "--format", "json", "--set", "classes.c10.load=" + load);
        assertClose(ofEachClass(run, "throughput").get(8), 1 / delay, 1e-12);
    }

    @Test
    void theInferredTreeHasThePrintedSlopes() {
        Run run = Run.of(
                "solve", FOUR_LEVELS, "--format", "json", "--set", "classes.*.load=1", "--method", "interpolation");
        assertClose(ofEachClass(run, "light_slope").get(8), -141.0 / 64, 1e-12);
        assertClose(ofEachClass(run, "heavy_slope").get(8), -12, 1e-12);
    }
}
