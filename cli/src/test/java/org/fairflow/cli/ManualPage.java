package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Follows a page of the manual from top to bottom, as a reader would in an empty folder.
 *
 * <ul>
 *   <li>In an {@code sh} block, the lines that start with {@code fairflow} or {@code cat} are run, with their pipes and
 *       redirections. Each must exit with 0, or as a comment such as {@code # exits 3} says. A comment {@code <!-- not
 *       run: REASON -->} before the block skips it.
 *   <li>A block whose first line is {@code # NAME.yaml} is saved under that name.
 *   <li>A {@code text}, {@code json} or {@code csv} block that follows an {@code sh} block in the same section is all that
 *       it prints. Runs of blanks count as one, and {@code ...} stands for any text.
 * </ul>
 */
final class ManualPage {
    static final Path ROOT = Path.of("..");

    private static final Pattern BLOCK =
            Pattern.compile("(?ms)(^ *<!-- not run:[^\\n]*\\s*)?^( *)```(\\w*)\\n(.*?)^ *```$|^#+ ");
    private static final Pattern COMMAND = Pattern.compile("((\\./)?fairflow|cat) .*");
    private static final Pattern WORD = Pattern.compile("#.*|(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
    private static final Pattern FILE =
            Pattern.compile("[\\w/*.-]+\\.(ya?ml|jsonl?|csv|txt|xlsx|xml|gml|graphml|parquet|svg|png|html|jar)");
    private static final Pattern SAVED = Pattern.compile("# ([\\w-]+\\.(yaml|csv|txt))\\n");

    private final Path folder;

    ManualPage(Path folder) {
        this.folder = folder;
    }

    void follow(String page) throws IOException {
        Optional<String> printed = Optional.empty();
        for (MatchResult block : BLOCK.matcher(page).results().toList()) {
            String language = block.group(3) == null ? "" : block.group(3);
            String text = block.group(4) == null ? "" : block.group(4).replaceAll("(?m)^" + block.group(2), "");
            Matcher saved = SAVED.matcher(text);
            if (saved.lookingAt()) {
                Files.writeString(
                        folder.resolve(saved.group(1)),
                        saved.group(2).equals("yaml") ? text : text.substring(saved.end()));
            } else if (printed.isPresent() && List.of("text", "json", "csv").contains(language)) {
                checkShown(text, printed.get());
                printed = Optional.empty();
            }
            printed.ifPresent(ManualPage::checkQuiet);
            printed = language.equals("sh") && block.group(1) == null ? run(text) : Optional.empty();
        }
        printed.ifPresent(ManualPage::checkQuiet);
    }

    private static void checkQuiet(String printed) {
        assertThat(printed.lines())
                .noneMatch(line -> line.startsWith("fairflow: warning") || line.contains("first failure"));
    }

    private static void checkShown(String shown, String printed) {
        String pattern = Arrays.stream(plain(shown).split(" ?\\.\\.\\. ?", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*"));
        assertThat(plain(printed).matches(pattern))
                .as("the page shows:%n%s%nbut the command prints:%n%s", shown, printed)
                .isTrue();
    }

    private static String plain(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    /** Returns what the commands print, or nothing if none of them is Fairflow's. */
    private Optional<String> run(String script) throws IOException {
        List<String> lines = script.replace("\\\n", " ")
                .lines()
                .filter(COMMAND.asMatchPredicate())
                .toList();
        StringBuilder printed = new StringBuilder();
        for (String line : lines) {
            printed.append(pipeline(line));
        }
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(printed.toString().replace(folder + "/", "").replace("../examples/", "examples/"));
    }

    private String pipeline(String line) throws IOException {
        Matcher exits = Pattern.compile("# exits (\\d)").matcher(line);
        int wanted = exits.find() ? Integer.parseInt(exits.group(1)) : 0;
        Run last = new Run(0, "", "");
        StringBuilder messages = new StringBuilder();
        for (List<String> words : stages(line)) {
            last = words.get(0).equals(">")
                    ? save(words.get(1), last)
                    : stage(words, last.succeeded().out());
            messages.append(last.err());
        }
        assertThat(last.code()).as("%s%n%s", line, messages).isEqualTo(wanted);
        return last.out() + messages;
    }

    private List<List<String>> stages(String line) throws IOException {
        List<List<String>> stages = new ArrayList<>(List.of(new ArrayList<>()));
        for (String word : WORD.matcher(line).results().map(MatchResult::group).toList()) {
            if (word.equals("|") || word.equals(">")) {
                stages.add(new ArrayList<>());
            }
            if (!word.equals("|") && !word.startsWith("#")) {
                stages.get(stages.size() - 1).addAll(expanded(word.replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2")));
            }
        }
        return stages;
    }

    private List<String> expanded(String word) throws IOException {
        if (!word.startsWith("examples/")) {
            return List.of(
                    FILE.matcher(word).matches()
                            ? folder.resolve(word.replace('/', '-')).toString()
                            : word);
        }
        if (!word.contains("*")) {
            return List.of(ROOT.resolve(word).toString());
        }
        try (Stream<Path> files = Files.walk(ROOT.resolve("examples"))) {
            return files.filter(ROOT.getFileSystem().getPathMatcher("glob:../" + word)::matches)
                    .map(Path::toString)
                    .sorted()
                    .toList();
        }
    }

    private static Run save(String file, Run before) throws IOException {
        Files.writeString(Path.of(file), before.out());
        return new Run(before.code(), "", "");
    }

    private static Run stage(List<String> words, String input) throws IOException {
        String last = words.get(words.size() - 1);
        return switch (words.get(0)) {
            case "cat" -> new Run(0, Files.readString(Path.of(last)), "");
            case "head" ->
                new Run(
                        0,
                        input.lines()
                                .limit(Math.abs(Integer.parseInt(last)))
                                .collect(Collectors.joining("\n", "", "\n")),
                        "");
            case "fairflow", "./fairflow" ->
                Run.reading(input, shortened(words.subList(1, words.size())).toArray());
            default -> throw new AssertionError("cannot run " + words + "; mark its block as not run");
        };
    }

    /** A simulation may run for minutes; a rough one shows that its command works. */
    private static List<String> shortened(List<String> arguments) {
        List<String> shortened = new ArrayList<>(arguments);
        if ((arguments.contains("simulation") || arguments.contains("packet")) && !arguments.contains("--precision")) {
            shortened.addAll(List.of("--precision", "30%"));
        }
        return shortened;
    }
}
