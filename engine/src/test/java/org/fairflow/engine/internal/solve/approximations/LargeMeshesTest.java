package org.fairflow.engine.internal.solve.approximations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.Fairflow;
import org.fairflow.engine.Scenario;
import org.fairflow.engine.internal.solve.result.WideErrors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code auto} makes of networks of realistic size that are no trees. */
class LargeMeshesTest {
    private static Result solve(String name, Options options) {
        return Fairflow.solve(
                Scenario.read(Path.of("src", "test", "resources", "meshes", name))
                        .model(),
                options);
    }

    @Test
    void oneClassThatBreaksATreeLeavesTheOthersAsTheyWere() {
        Result result = solve("near-tree.json", Options.defaults());
        assertThat(result.classes().get(0).get(Metric.THROUGHPUT)).isCloseTo(53.2170, within(1e-4));
        assertThat(result.notes()).isEmpty();
    }

    @Test
    void theSeriesSaysHowFarOffItIsThere() {
        Figures first = solve(
                        "near-tree.json",
                        Options.defaults().withMethod(Method.SERIES).withOrder(4))
                .classes()
                .get(0);
        assertThat(first.get(Metric.THROUGHPUT)).isCloseTo(53.2170, within(first.get(Metric.ERROR) + 1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "tree-with-caches.json, LINK_TREES, 0.003",
        "leaf-spine-hashed.json, LINK_TREES, 0.05",
        "leaf-spine-packet.json, LINK_TREES, 0.1",
        "multipath-ring.yaml, SERIES, 0.25"
    })
    void theErrorIsNarrowEnoughToPlanWith(String name, Method method, double most) {
        Result result = solve(name, Options.defaults().withBudget(Duration.ofSeconds(2)));
        assertThat(result.method()).isEqualTo(method);
        for (Figures figures : result.classes()) {
            assertThat(figures.get(Metric.ERROR)).isBetween(0.0, most * figures.get(Metric.THROUGHPUT));
        }
        assertThat(WideErrors.in(result)).isEmpty();
    }

    @Test
    void aWideErrorComesWithItsTrueSizeAndWhatToTry() {
        Result result = solve("leaf-spine-hashed.json", Options.defaults().withMethod(Method.BOUNDS));
        Figures first = result.classes().get(0);
        String percent = Messages.number(100 * first.get(Metric.ERROR) / first.get(Metric.THROUGHPUT), 3);
        assertThat(result.notes())
                .contains("The error is over 25% of the throughput for 56 of 56 classes, and up to " + percent
                        + "%. Try method auto with a larger budget.");
    }
}
