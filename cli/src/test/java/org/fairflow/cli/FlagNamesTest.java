package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairflow.engine.internal.flags.FlagNames;
import org.junit.jupiter.api.Test;

/** The engine's messages name Java methods, and the command line must be able to turn each into a flag. */
class FlagNamesTest {
    private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\\\n]|\\\\.)*+\"");
    private static final Pattern METHOD = Pattern.compile("\\b([A-Z][A-Za-z]+)\\.([a-z]\\w*)\\(\\)");

    @Test
    void aMethodBecomesItsFlagAndANameStays() {
        assertThat(FlagNames.in(
                        "class 'Sizing.headroom()' needs Options.withBudget() or Sizing.maxBlocking(); call model()"))
                .isEqualTo("class 'Sizing.headroom()' needs --budget or --max-blocking; call model()");
    }

    @Test
    void belowTheCommandLineAMessageNamesNoFlagAndOnlyMethodsThatHaveOne() throws IOException {
        Set<String> flags = Main.withEveryCommand(
                        new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream()))
                .getSubcommands()
                .values()
                .stream()
                .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream())
                .collect(Collectors.toSet());
        List<String> strings = new ArrayList<>();
        for (String module : List.of(
                "core", "solvers-multirate", "solvers-tree", "solvers-lp", "solvers-markov", "simulator", "engine")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
                for (Path file : files.filter(file ->
                                Files.isRegularFile(file) && !file.getParent().endsWith("flags"))
                        .toList()) {
                    STRING.matcher(Files.readString(file))
                            .results()
                            .map(MatchResult::group)
                            .forEach(strings::add);
                }
            }
        }
        assertThat(strings.stream().filter(text -> text.matches(".*(?<![\\w-])--(?!add-modules)[a-z].*")))
                .isEmpty();
        List<MatchResult> methods =
                strings.stream().flatMap(text -> METHOD.matcher(text).results()).toList();
        assertThat(methods).isNotEmpty();
        assertThat(methods.stream()
                        .filter(method -> !exists(method) || !flags.contains(FlagNames.in(method.group())))
                        .map(MatchResult::group))
                .isEmpty();
    }

    private static boolean exists(MatchResult method) {
        for (String api : List.of("org.fairflow.core.", "org.fairflow.engine.")) {
            try {
                return Arrays.stream(Class.forName(api + method.group(1)).getMethods())
                        .anyMatch(known -> known.getName().equals(method.group(2)));
            } catch (ClassNotFoundException e) {
                // It may be in the other package.
            }
        }
        return false;
    }
}
