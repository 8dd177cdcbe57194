package org.fairflow.engine;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.Models;
import org.fairflow.engine.internal.text.TextFile;

/**
 * A model written in YAML or JSON, whose values can be changed by path. It is immutable. Its serialized form is for
 * sending it to a JVM that runs the same release, not for storing it.
 */
public final class Scenario implements Serializable {
    private static final long serialVersionUID = 1;

    private final ScenarioText text;
    private final List<String> warnings;

    private Scenario(ScenarioText text, List<String> warnings) {
        this.text = text;
        this.warnings = warnings;
    }

    /**
     * Reads a scenario file in any usual encoding.
     *
     * @throws InvalidInputException if the file cannot be read, or is not YAML or JSON
     */
    public static Scenario read(Path file) {
        TextFile opened = TextFile.of(file, ScenarioText.MOST_BYTES);
        return new Scenario(ScenarioText.read(opened), opened.warnings());
    }

    /** Parses the text of a scenario. Files that it names are relative to the working directory. */
    public static Scenario parse(String text) {
        return new Scenario(ScenarioText.parse("scenario", text, Path.of("")), List.of());
    }

    /**
     * Returns a copy with one value changed or added.
     *
     * @param path the value's place, such as {@code links.pon.capacity} or {@code classes.*.rate_limit}; or {@code
     *     utilization} or {@code scale}, which act on every load, in that order
     * @param value the value as a file would have it, such as {@code 10 Gbit/s}
     */
    public Scenario with(String path, String value) {
        return new Scenario(text.with(text.parameter(path), value), warnings);
    }

    /**
     * Returns the model.
     *
     * @throws InvalidInputException with the line, if a key or a value makes no sense
     */
    public Model model() {
        return Models.of(text);
    }

    /** Returns the model of a scenario that describes a network. */
    public Network network() {
        if (model() instanceof Network network) {
            return network;
        }
        throw new InvalidInputException("model", "the scenario is not a network of classes; call model() instead");
    }

    /** Returns the guesses made in reading the file, such as its code page, and doubts about its values. */
    public List<String> warnings() {
        return Stream.concat(warnings.stream(), text.warnings().stream()).toList();
    }

    ScenarioText text() {
        return text;
    }
}
