package org.fairflow.engine.internal.solve.approximations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairflow.core.internal.problem.Problem;

/**
 * The networks on which the manual's figures are checked, with their truth from a file for each family. A line holds a
 * network's throughputs, and after a bar their doubts, or one for all. The constants were fitted to seeds below 4000.
 */
final class StoredTruths {

    private static final Path FOLDER = Path.of("src", "test", "resources", "true-throughputs");

    private StoredTruths() {}

    /** Returns a family's networks, without any that is beyond the sampler's reach. */
    static List<Example> of(Family family) {
        List<String> lines;
        try {
            lines = Files.readAllLines(file(family));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        assertThat(lines).hasSize(family.count());
        return IntStream.range(0, lines.size())
                .mapToObj(k -> read(family.problems().apply(seed(family, k)), lines.get(k)))
                .filter(Example::telling)
                .toList();
    }

    /** Finds one of a family's truths afresh. */
    static Example fresh(Family family, int index) {
        return family.examples().apply(seed(family, index));
    }

    private static int seed(Family family, int index) {
        return (family.sampled() ? 9000 : 15000) + index;
    }

    /** Writes the files of the families that the arguments name. Run it from the module's folder. */
    public static void main(String[] titles) throws IOException {
        for (String title : titles) {
            Family family = Family.titled(title);
            Files.write(
                    file(family),
                    IntStream.range(0, family.count())
                            .mapToObj(k -> line(fresh(family, k)))
                            .toList());
        }
    }

    static Path file(Family family) {
        return FOLDER.resolve(family.title().replace(' ', '-') + ".txt");
    }

    static String line(Example example) {
        double[] doubts = Arrays.stream(example.doubts()).distinct().count() == 1
                ? new double[] {Math.max(1e-6, example.doubts()[0])}
                : example.doubts();
        return text("%.7g", example.throughputs()) + " | " + text("%.2g", doubts);
    }

    private static String text(String format, double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> String.format(Locale.ROOT, format, value))
                .collect(Collectors.joining(" "));
    }

    private static Example read(Problem problem, String line) {
        double[] throughputs = numbers(line.substring(0, line.indexOf('|')));
        double[] doubts = numbers(line.substring(line.indexOf('|') + 1));
        return doubts.length == 1
                ? Example.within(doubts[0], problem, throughputs)
                : new Example(problem, throughputs, doubts);
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.trim().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
