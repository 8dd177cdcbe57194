package org.fairflow.engine.internal.scenario;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Model;
import org.fairflow.core.RateUnit;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.fairflow.engine.internal.text.TextFile;
import org.fairflow.engine.internal.text.Texts;

/** A parsed scenario, which can be edited by path and read as a model. It is immutable. */
public final class ScenarioText implements Serializable {
    public static final long MOST_BYTES = 256L << 20;
    private static final long serialVersionUID = 1;
    private static final int FORMAT = 1;

    private enum Kind {
        NETWORK,
        TWO_CELL,
        CROSS_PROTECT
    }

    private final String source;
    private final ScenarioNode.Mapping root;
    private final SizeReader sizes;
    private final Units units;

    private ScenarioText(String source, ScenarioNode.Mapping root, SizeReader sizes, Units units) {
        this.source = source;
        this.root = root;
        this.sizes = sizes;
        this.units = units;
    }

    /** Parses a scenario that messages call {@code source}, and whose files are relative to {@code folder}. */
    public static ScenarioText parse(String source, String text, Path folder) {
        try {
            ScenarioNode root = YamlTree.parse(source, text);
            if (!(root instanceof ScenarioNode.Mapping mapping)) {
                String found =
                        YamlTree.isAbsent(root) ? "the scenario is empty" : "this is not a map of keys to values";
                throw new Fault(root.line(), "", found + "; a scenario lists its 'links:' and 'classes:'");
            }
            return new ScenarioText(source, mapping, new SizeReader(folder.toString()), unitsOf(mapping));
        } catch (Fault fault) {
            throw new InvalidInputException(fault.at(source));
        }
    }

    public static ScenarioText read(TextFile file) {
        return parse(file.name(), file.read(), Path.of(file.name()).resolveSibling(""));
    }

    public Units units() {
        return units;
    }

    /** Returns the place that a path names. The key at its end need not be in the scenario yet. */
    public Parameter parameter(String path) {
        List<String> steps = Paths.split(root, Texts.clean(path));
        if (steps.isEmpty()) {
            throw new InvalidInputException("the path is empty; write one such as classes.basic.load");
        }
        return new Parameter(List.copyOf(steps));
    }

    /** Returns whether a path starts at a key that the scenario has, or could be given. */
    public boolean knows(String path) {
        String first = Keys.normal(path.contains(".") ? path.substring(0, path.indexOf('.')) : path);
        return Paths.child(root, first) != null
                || Keys.measure(first).isPresent()
                || List.of("sharing", "policy", "packet").contains(first);
    }

    /** Returns a copy with a value written as in a file, where a list or a map takes brackets. */
    public ScenarioText with(Parameter parameter, String written) {
        String text = Texts.clean(written);
        return located(() -> {
            boolean nested = text.startsWith("[") || text.startsWith("{");
            ScenarioNode.Mapping edited =
                    edit(parameter, nested ? unplaced(YamlTree.parse(source, text)) : new ScenarioNode.Text(text, 0));
            return new ScenarioText(source, edited, sizes, parameter.path().equals("unit") ? unitsOf(edited) : units);
        });
    }

    /** Returns a copy with a number that is already in the model's units. */
    public ScenarioText with(Parameter parameter, double value) {
        return new ScenarioText(source, edit(parameter, new ScenarioNode.Converted(value)), sizes, units);
    }

    /** Returns the model as written, before {@code utilization} and {@code scale}. */
    public Model model() {
        Value top = new Value(root, "", Measure.NUMBER, units);
        return located(() -> {
            if (number(new Parameter(List.of("format"))).orElse(FORMAT) > FORMAT) {
                throw new LimitException(
                        source + ": the scenario is in a later format than " + FORMAT + "; upgrade Fairflow");
            }
            ScenarioNode kind = Paths.child(root, "model");
            return switch (kind == null
                    ? Kind.NETWORK
                    : new Value(kind, "model", Measure.NUMBER, units).constant(Kind.class)) {
                case NETWORK -> NetworkReader.read(top, sizes);
                case TWO_CELL -> TwoCellReader.read(top);
                case CROSS_PROTECT -> CrossProtectReader.read(top, sizes);
            };
        });
    }

    /** Returns a top-level number that is not negative, if the scenario has it. */
    public OptionalDouble number(Parameter parameter) {
        String key = parameter.path();
        ScenarioNode node = Paths.child(root, key);
        return node == null
                ? OptionalDouble.empty()
                : located(() -> OptionalDouble.of(
                        Checks.nonNegative(key, new Value(node, key, Measure.NUMBER, units).number())));
    }

    /** Returns the content without its layout or comments, which tells one scenario from another. */
    public String content() {
        StringBuilder content = new StringBuilder();
        append(content, root);
        sizes.files().values().forEach(text -> append(content, new ScenarioNode.Text(text, 0)));
        return content.toString();
    }

    /** Opens the top-level map with the keys of one kind of model, beside those that every kind has. */
    static Fields topLevel(Value root, String... keys) {
        List<String> all = new ArrayList<>(List.of(keys));
        all.addAll(List.of("unit", "model", "format", "scale", "utilization"));
        return new Fields(root, all);
    }

    private ScenarioNode.Mapping edit(Parameter parameter, ScenarioNode value) {
        return (ScenarioNode.Mapping) Paths.with(root, parameter.steps(), value);
    }

    private <T> T located(Supplier<T> step) {
        try {
            return step.get();
        } catch (Fault fault) {
            throw new InvalidInputException(fault.at(source));
        } catch (InvalidInputException e) {
            if (e.path().isEmpty()) {
                throw e;
            }
            throw new InvalidInputException(
                    new Fault(Paths.lineOf(root, e.path()), "", String.valueOf(e.getMessage())).at(source));
        }
    }

    private static Units unitsOf(ScenarioNode.Mapping root) {
        ScenarioNode declared = Paths.child(root, "unit");
        if (declared != null) {
            Value unit = new Value(declared, "unit", Measure.NUMBER, new Units(RateUnit.NONE, true));
            return new Units(unit.checked(() -> Units.named(unit.text())), true);
        }
        return hasUnit(root, false) ? new Units(RateUnit.BIT_PER_SECOND, false) : new Units(RateUnit.NONE, true);
    }

    /** Returns whether a rate or size at or below the node is written with a unit that is known. */
    private static boolean hasUnit(ScenarioNode node, boolean inBits) {
        if (node instanceof ScenarioNode.Mapping mapping) {
            for (Map.Entry<String, ScenarioNode> entry : mapping.entries().entrySet()) {
                Measure measure = Keys.measure(Keys.normal(entry.getKey())).orElse(Measure.NUMBER);
                if (hasUnit(entry.getValue(), inBits || measure == Measure.RATE || measure == Measure.SIZE)) {
                    return true;
                }
            }
        } else if (node instanceof ScenarioNode.Sequence list) {
            for (ScenarioNode item : list.items()) {
                if (hasUnit(item, inBits)) {
                    return true;
                }
            }
        } else if (inBits && node instanceof ScenarioNode.Text text) {
            return endsInUnit(text.text());
        }
        return false;
    }

    private static boolean endsInUnit(String text) {
        if (text.isEmpty() || !Character.isLetter(text.charAt(text.length() - 1))) {
            return false;
        }
        for (Measure measure : List.of(Measure.RATE, Measure.SIZE)) {
            try {
                measure.inBaseUnit(Quantity.parse(text, DecimalMark.POINT));
                return true;
            } catch (InvalidInputException e) {
                // The reader reports the fault at its place.
            }
        }
        return false;
    }

    private static ScenarioNode unplaced(ScenarioNode node) {
        if (node instanceof ScenarioNode.Sequence list) {
            return new ScenarioNode.Sequence(
                    list.items().stream().map(ScenarioText::unplaced).toList(), 0);
        }
        if (node instanceof ScenarioNode.Mapping mapping) {
            mapping.entries().replaceAll((key, value) -> unplaced(value));
            return new ScenarioNode.Mapping(mapping.entries(), 0);
        }
        return node instanceof ScenarioNode.Text text ? new ScenarioNode.Text(text.text(), 0) : node;
    }

    private static void append(StringBuilder content, ScenarioNode node) {
        if (node instanceof ScenarioNode.Mapping mapping) {
            content.append('{');
            mapping.entries().forEach((key, value) -> {
                append(content, new ScenarioNode.Text(key, 0));
                append(content, value);
            });
            content.append('}');
        } else if (node instanceof ScenarioNode.Sequence list) {
            content.append('[');
            list.items().forEach(item -> append(content, item));
            content.append(']');
        } else if (node instanceof ScenarioNode.Text text) {
            content.append(text.text().length()).append(':').append(text.text());
        } else if (node instanceof ScenarioNode.Converted converted) {
            content.append('#').append(Double.toHexString(converted.value()));
        }
    }
}
