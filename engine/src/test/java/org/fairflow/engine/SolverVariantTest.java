package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairflow.core.Accuracy;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class SolverVariantTest {
    private static final Options MINE = Options.defaults().withVariant("mine");
    private final ClassLoader original = Thread.currentThread().getContextClassLoader();

    @TempDir
    Path folder;

    /** Answers a processor-sharing link, and misbehaves as the name of its first class says. */
    public static class Mine implements SolverVariant {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public double[] solve(Network network) {
            return switch (network.classes().get(0).name()) {
                case "declines" -> throw new LimitException("too large");
                case "throws" -> throw new IllegalStateException("bug");
                case "null" -> null;
                case "short" -> new double[0];
                case "nan" -> new double[] {Double.NaN};
                case "negative" -> new double[] {-1};
                default ->
                    new double[] {
                        network.links().get(0).capacity()
                                - network.classes().get(0).load()
                    };
            };
        }
    }

    /** Answers with the load of each class, if its routes have equal shares. */
    public static final class FirstRoute extends Mine {
        @Override
        public double[] solve(Network network) {
            assertThat(network.links()).noneMatch(link -> link.name().contains("x"));
            return network.classes().stream()
                    .mapToDouble(each ->
                            each.load() * each.shares().get(0) * each.routes().size())
                    .toArray();
        }
    }

    public static final class Impostor extends Mine {
        @Override
        public String name() {
            return "tree";
        }
    }

    private void install(String className) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(SolverVariant.class.getName()),
                className);
        Thread.currentThread()
                .setContextClassLoader(
                        new URLClassLoader(new URL[] {folder.toUri().toURL()}, original));
    }

    @AfterEach
    void uninstall() {
        Thread.currentThread().setContextClassLoader(original);
    }

    private static Network link(String name) {
        return Network.builder()
                .link("link", 10)
                .trafficClass(name, c -> c.load(3))
                .build();
    }

    @Test
    void aVariantSeesThePathsThatAreUp() throws IOException {
        install(FirstRoute.class.getName());
        Result result = Fairflow.solve(
                Network.builder()
                        .between("a", "x", l -> l.capacity(10))
                        .between("a", "b", l -> l.capacity(10))
                        .between("spare", "a", "b", l -> l.capacity(10))
                        .trafficClass("lost", c -> c.endpoints("a", "x").load(1))
                        .trafficClass("split", c -> c.endpoints("a", "b").load(3))
                        .failed(List.of("x"))
                        .build(),
                MINE);
        assertThat(result.throughput("lost")).isZero();
        assertThat(result.throughput("split")).isEqualTo(3);
    }

    @Test
    void aVariantIsNamedLikeAMethodAndIsNeverAutomatic() throws IOException {
        install(Mine.class.getName());
        Result result = Fairflow.solve(link("x"), MINE);
        assertThat(result.methodName()).isEqualTo("mine");
        assertThat(result.accuracy()).isEqualTo(Accuracy.APPROXIMATE);
        assertThat(result.throughput("x")).isEqualTo(7);
        assertThat(result.trafficClass("x").find(Metric.ERROR)).isEmpty();
        assertThat(Fairflow.solve(link("throws")).accuracy()).isEqualTo(Accuracy.EXACT);
        double[] rates = new double[2];
        Fairflow.prepare(link("x"), MINE).evaluate(new double[] {1, 8}, rates);
        assertThat(rates).containsExactly(9, 2);
    }

    @Test
    void oneThatMisbehavesIsReportedByName() throws IOException {
        install(Mine.class.getName());
        for (String fault : List.of("declines", "throws", "null", "short", "nan", "negative")) {
            assertThatThrownBy(() -> Fairflow.solve(link(fault), MINE))
                    .isInstanceOf(LimitException.class)
                    .hasMessageStartingWith("variant 'mine' ");
        }
        assertThatThrownBy(() -> Fairflow.solve(link("x"), MINE.withVariant("mien")))
                .hasMessageContaining("did you mean 'mine'");
    }

    @Test
    void oneThatCannotBeLoadedOrTakesAMethodsNameIsRefused() throws IOException {
        for (String className : List.of(Impostor.class.getName(), "no.such.Class")) {
            install(className);
            assertThatThrownBy(() -> Fairflow.solve(link("x"), MINE))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(className);
        }
    }
}
