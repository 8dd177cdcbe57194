package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands that the manual shows, and follows its links. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern COMMAND = Pattern.compile("(?m)^\\./fairflow ([^#\\n]*)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)");
    private static final Pattern FILE = Pattern.compile("[\\w/-]+\\.(yaml|csv|jsonl|parquet|svg|png|html)");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandRunsAndEveryLinkLeadsSomewhere(Path page) throws IOException {
        String text = Files.readString(page).replace("\\\n", " ");
        for (MatchResult link : LINK.matcher(text).results().toList()) {
            assertThat(page.resolveSibling(link.group(1))).exists();
        }
        for (MatchResult command : COMMAND.matcher(text).results().toList()) {
            run(WORD.matcher(command.group(1))
                    .results()
                    .map(word -> word.group(word.group(1) == null ? 2 : 1))
                    .toList());
        }
    }

    private void run(List<String> words) throws IOException {
        List<String> arguments = new ArrayList<>();
        for (String word : words) {
            Path base = word.startsWith("examples/") ? ROOT : folder;
            boolean file = FILE.matcher(word).matches();
            arguments.add(
                    file
                            ? base.resolve(base.equals(ROOT) ? word : word.replace('/', '-'))
                                    .toString()
                            : word);
        }
        int redirect = arguments.indexOf(">");
        Run run = Run.of(shortened(redirect < 0 ? arguments : arguments.subList(0, redirect))
                .toArray());
        assertThat(run.code()).as("%s: %s", words, run.err()).isZero();
        assertThat(run.err()).doesNotContain("warning", "first failure");
        if (redirect >= 0) {
            Files.writeString(Path.of(arguments.get(redirect + 1)), run.out());
        }
    }

    /** A simulation may run for minutes; a rough one shows that its command works. */
    private static List<String> shortened(List<String> arguments) {
        List<String> shortened = new ArrayList<>(arguments);
        if ((arguments.contains("simulation") || arguments.contains("packet")) && !arguments.contains("--precision")) {
            shortened.addAll(List.of("--precision", "30%"));
        }
        return shortened;
    }

    @Test
    void theReadmeShowsRealOutput() throws IOException {
        assertThat(Files.readString(ROOT.resolve("README.md")))
                .contains(Run.of("solve", "../examples/access-network.yaml")
                        .succeeded()
                        .out());
    }
}
