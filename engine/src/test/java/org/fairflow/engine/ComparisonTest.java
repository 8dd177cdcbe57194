package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Network;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.UnstableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
    /** Gives the first class 10% too much and the second its due, declines light loads, and breaks on heavy ones. */
    public static final class Biased implements SolverVariant {
        public Biased() {}

        @Override
        public String name() {
            return "biased";
        }

        @Override
        public double[] solve(Network network) {
            double spare = 100
                    - network.classes().stream().mapToDouble(TrafficClass::load).sum();
            if (spare > 70) {
                throw new LimitException("too light");
            }
            return spare < 30 ? new double[] {Double.NaN, 1} : new double[] {1.1 * spare, spare};
        }
    }

    private static final Sweep QUEUE = Sweep.of(
            Scenario.parse("links: [{name: up, capacity: 100}]\nclasses: [{name: a, load: 1}, {name: b, load: 3}]"));

    @Test
    void aVariantIsScoredAgainstTheTruthAndItsFaultsAreToldFromItsRefusals(@TempDir Path folder) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(SolverVariant.class.getName()),
                Biased.class.getName());
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        List<Comparison.Score> scores;
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            thread.setContextClassLoader(loader);
            scores = Comparison.of(QUEUE.vary("utilization", "0.2:1:5"))
                    .methods("biased")
                    .run();
        } finally {
            thread.setContextClassLoader(before);
        }

        assertThat(scores).singleElement().satisfies(score -> {
            assertThat(List.of(score.solved(), score.declined(), score.failed()))
                    .containsExactly(2L, 1L, 1L);
            assertThat(score.meanDeviation()).hasValueCloseTo(0.05, within(1e-9));
            assertThat(score.worstDeviation()).hasValueCloseTo(0.1, within(1e-9));
            assertThat(score.coverage()).isEmpty();
            assertThat(score.seconds().orElseThrow()).isPositive();
            assertThat(score.reason().orElseThrow()).contains("utilization=0.8", "variant 'biased'");
        });
    }

    @Test
    void boundsAlwaysCoverAndAHigherOrderDeviatesLess() {
        Network line =
                Scenario.read(Path.of("../examples/corpus/mesh-line.yaml")).network();
        List<Comparison.Score> scores = Comparison.of(List.of(line, line.scaled(0.5)))
                .methods("bounds", "series:1", "series:4", "contour")
                .run();

        assertThat(scores).map(Comparison.Score::method).containsExactly("bounds", "series:1", "series:4", "contour");
        assertThat(scores.get(0).coverage()).hasValue(1);
        assertThat(scores.get(2).worstDeviation().orElseThrow())
                .isPositive()
                .isLessThan(scores.get(1).worstDeviation().orElseThrow());
        assertThat(scores.get(3).declined()).isEqualTo(2);
    }

    @Test
    void anUnknownNameOrNoStableModelIsRefused() {
        assertThatThrownBy(() ->
                        Comparison.of(QUEUE.vary("scale", "1")).methods("seris").run())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("did you mean 'series'");
        assertThatThrownBy(() -> Comparison.of(QUEUE.vary("utilization", "1,2")).run())
                .isInstanceOf(UnstableException.class);
    }
}
