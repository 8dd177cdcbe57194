package org.fairflow.engine.internal.flags;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Options;
import org.fairflow.engine.internal.scenario.Keys;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A scenario, from a file or from flags, and how to solve it. */
public final class ScenarioFlags {
    private static final Path STANDARD_INPUT = Path.of("-");

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "FILE",
            description = "The scenario, in YAML or JSON; - for standard input.")
    private @Nullable Path file;

    @Mixin
    private SolveFlags solve;

    @Mixin
    private OneLinkFlags oneLink;

    /** Returns the scenario's file, or {@code -} if it has none. */
    public Path file() {
        return file == null ? STANDARD_INPUT : file;
    }

    /** Returns what a title calls the scenario. */
    public String name() {
        return file == null
                ? "one link"
                : file.equals(STANDARD_INPUT) ? "standard input" : String.valueOf(file.getFileName());
    }

    /** Returns each {@code --set} as it was typed. */
    public List<String> settings() {
        return solve.settings();
    }

    /** Reads the scenario with its changes, and reports any guess that reading it took. */
    public ScenarioText scenario(Consumer<String> warnings) {
        return scenario(List.of(), warnings);
    }

    /** Reads the scenario for a command that finds or varies the values at some paths, so that no flag need give them. */
    public ScenarioText scenario(Collection<String> supplied, Consumer<String> warnings) {
        Set<String> flags = oneLink.given().keySet();
        if (file != null && !flags.isEmpty()) {
            String flag = flags.iterator().next();
            throw new InvalidInputException(flag
                    + " describes a link in place of a file; drop the file, or change it with --set "
                    + (flag.equals("--capacity") ? "links" : "classes") + ".NAME." + Keys.normal(flag.substring(2))
                    + "=" + oneLink.given().get(flag));
        }
        if (file != null) {
            return solve.scenario(file, warnings);
        }
        if (flags.isEmpty()) {
            throw new InvalidInputException(
                    "name a scenario FILE, or describe one link, as in --capacity 1G --load 600M; 'fairflow init link' prints a first scenario");
        }
        List<String> later = new ArrayList<>(supplied);
        settings().forEach(setting -> later.add(setting.substring(0, Math.max(0, setting.lastIndexOf('=')))));
        return solve.changed(oneLink.scenario(later), warnings);
    }

    /** Reads another file with the same changes. */
    public ScenarioText scenario(Path other, Consumer<String> warnings) {
        return solve.scenario(other, warnings);
    }

    /** Returns the jars of {@code --plugin}. */
    public List<Path> plugins() {
        return solve.plugins();
    }

    public Options options() {
        return solve.options();
    }

    /** Reads the value of a flag that has no rates in it. */
    public static double number(String flag, String text, Measure measure) {
        return SolveFlags.number(flag, text, measure);
    }
}
