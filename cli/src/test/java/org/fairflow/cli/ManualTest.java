package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands that the manual shows, checks the output that it shows, and follows its links. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

    @TempDir
    Path folder;

    /** Returns the README and every page under docs, or those whose path holds the variable {@code MANUAL_PAGE}. */
    static List<Path> pages() throws IOException {
        String wanted = System.getenv().getOrDefault("MANUAL_PAGE", "");
        try (Stream<Path> docs = Files.walk(ManualPage.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ManualPage.ROOT.resolve("README.md")), docs.sorted())
                    .filter(page ->
                            page.toString().endsWith(".md") && page.toString().contains(wanted))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandRunsAndPrintsWhatIsShown(Path page) throws IOException {
        new ManualPage(folder).follow(Files.readString(page));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(HEADING.matcher(prose(target)).results().map(ManualTest::anchor))
                        .as("%s", link.group())
                        .contains(link.group(2));
            }
        }
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?s)```.*?```", "");
    }

    private static String anchor(MatchResult heading) {
        return heading.group(1)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
    }

    @Test
    void aPageThatIsWrongFails() throws IOException {
        String page = """
                ```sh
                fairflow init link | fairflow solve - --set 'links.*.capacity=2G' | head -2
                ```
                ```text
                method ... exact
                busiest link uplink, at 32.5%
                ```
                """;
        new ManualPage(folder).follow(page);
        for (String wrong : List.of(page.replace("32.5", "32.6"), page.replace("-2", "-3"), page.replace("2G", "2M"))) {
            assertThatThrownBy(() -> new ManualPage(folder).follow(wrong)).isInstanceOf(AssertionError.class);
        }
    }
}
