package org.fairflow.engine.internal.scenario;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.RateUnit;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.TextFile;
import org.fairflow.engine.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** A parsed scenario, which can be edited by path and read as a model. It is immutable. */
public final class ScenarioText implements Serializable {
    public static final long MOST_BYTES = 256L << 20;
    private static final long serialVersionUID = 1;
    private static final int FORMAT = 1;

    /** A speed test this many times below every rate of the network was probably meant as a share. */
    private static final int FAR = 10;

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
            ScenarioNode.Mapping root = Document.scenario(source, text);
            return new ScenarioText(source, root, new SizeReader(folder.toString()), UnitReader.read(root));
        } catch (Fault fault) {
            throw fault.at(source);
        }
    }

    public static ScenarioText read(TextFile file) {
        return parse(file.name(), file.read(), Path.of(file.name()).resolveSibling(""));
    }

    /** Returns a copy whose messages give no lines, for a text that the user has not seen. */
    public ScenarioText unplaced() {
        return new ScenarioText(source, (ScenarioNode.Mapping) Document.unplaced(root), sizes, units);
    }

    public Units units() {
        return units;
    }

    /** Returns the place that a path names. The key at its end need not be in the scenario yet. */
    public Parameter parameter(String path) {
        Parameter parameter = paths().resolve(inFull(Texts.clean(path)));
        if (parameter.steps().isEmpty()) {
            throw new InvalidInputException("the path is empty; write one such as classes.basic.load");
        }
        return parameter;
    }

    /** In a scenario of one link or one class, a quantity of that item is a path by itself. */
    private String inFull(String path) {
        for (Key list : List.of(Key.LINKS, Key.CLASSES)) {
            Key key = Keys.find(list, path);
            if (key != null
                    && Keys.measure(key.spelling()).isPresent()
                    && Items.child(root, list.spelling()) instanceof ScenarioNode.Sequence items
                    && items.items().size() == 1) {
                return list.spelling() + "."
                        + Items.names(list, items.items().get(0), 0).get(0) + "." + path;
            }
        }
        return path;
    }

    /** Returns whether a path starts at a key that the scenario has, or could be given. */
    public boolean knows(String path) {
        String full = inFull(path);
        return Keys.find(kind(), full.contains(".") ? full.substring(0, full.indexOf('.')) : full) != null;
    }

    /** Returns the keys that a path can start with. */
    public List<String> topLevelKeys() {
        return kind().children().stream().map(Key::spelling).toList();
    }

    /** Returns a copy with a value written as in a file, where a list or a map takes brackets. */
    public ScenarioText with(Parameter parameter, String written) {
        return located(() -> {
            Form form = parameter.form().orElse(Form.TEXT);
            ScenarioNode value = Document.value(written, form == Form.NAMES);
            if (value instanceof ScenarioNode.Text && (form == Form.ITEMS || form == Form.MAP)) {
                throw new Fault(
                        0,
                        parameter.path(),
                        "holds several values; continue the path to one of them, as in links.pon.capacity");
            }
            ScenarioNode.Mapping edited = paths().with(parameter, value);
            boolean newUnit = parameter.equals(Parameter.of(Key.UNIT));
            return new ScenarioText(source, edited, sizes, newUnit ? UnitReader.read(edited) : units);
        });
    }

    /** Returns a copy with a number that is already in the model's units. */
    public ScenarioText with(Parameter parameter, double value) {
        return with(List.of(parameter), new double[] {value});
    }

    /** Returns a copy with a number in the model's units for each parameter, in time linear in the scenario. */
    public ScenarioText with(List<Parameter> parameters, double[] values) {
        return new ScenarioText(source, paths().with(parameters, values), sizes, units);
    }

    /** Returns the model as written, before {@code utilization} and {@code scale}. */
    public Model model() {
        return located(() -> {
            if (number(Parameter.of(Key.FORMAT)).orElse(FORMAT) > FORMAT) {
                throw new LimitException(
                        source + ": the scenario is in a later format than " + FORMAT + "; upgrade Fairflow");
            }
            Fields scenario = new Fields(Value.top(root, kind(), units));
            return switch (kind()) {
                case TWO_CELL -> TwoCellReader.read(scenario);
                case CROSS_PROTECT -> CrossProtectReader.read(scenario, sizes);
                default -> NetworkReader.read(scenario, sizes);
            };
        });
    }

    /** Returns a top-level number that is not negative, if the scenario has it. */
    public OptionalDouble number(Parameter parameter) {
        ScenarioNode node = Items.child(root, parameter.path());
        OptionalDouble number = numberAt(parameter, node);
        return number.isEmpty()
                ? number
                : located(() -> OptionalDouble.of(Checks.nonNegative(parameter.path(), number.getAsDouble())));
    }

    /**
     * Returns each single place that a parameter stands for, in the order of the scenario, with its number in the model's
     * units. The number is absent if the scenario has none there, or has a percentage of another rate. A class's {@code
     * load} is given however the class states it, and its other numbers may come from its plan.
     */
    public Map<Parameter, OptionalDouble> each(Parameter parameter) {
        Map<String, Double> loads = new HashMap<>();
        if (parameter.is("classes", "load") && model() instanceof Network network) {
            network.classes().forEach(trafficClass -> loads.put(trafficClass.name(), trafficClass.load()));
        }
        Map<Parameter, ScenarioNode> plans = fromPlans(parameter);
        Map<Parameter, OptionalDouble> places = new LinkedHashMap<>();
        paths().visit(parameter, (place, node) -> {
            Double load = loads.isEmpty() ? null : loads.get(place.steps().get(1));
            ScenarioNode stated = node == null ? plans.get(place) : node;
            places.put(place, load == null ? numberAt(place, stated) : OptionalDouble.of(load));
        });
        return places;
    }

    /** Returns what each class takes from its plan at a parameter of classes. */
    private Map<Parameter, ScenarioNode> fromPlans(Parameter parameter) {
        Map<Parameter, ScenarioNode> taken = new HashMap<>();
        Key key = Keys.find(Key.PLANS, parameter.steps().get(parameter.steps().size() - 1));
        if (key != null && parameter.is("classes", key.spelling()) && Items.child(root, "plans") != null) {
            located(() -> NetworkReader.classes(new Fields(Value.top(root, kind(), units))))
                    .forEach(fields -> fields.find(key)
                            .ifPresent(value -> taken.put(
                                    new Parameter(
                                            List.of("classes", NetworkReader.name(fields), key.spelling()),
                                            null,
                                            Set.of()),
                                    value.node())));
        }
        return taken;
    }

    /** Returns doubts about values that are valid, but may not be what was meant. */
    public List<String> warnings() {
        Parameter test = Parameter.of(Key.SPEED_TEST);
        boolean bare = Items.text(root, Key.SPEED_TEST).matches("0?[.,]\\d+|1");
        double rate = bare ? number(test).orElse(0) : 0;
        if (rate > 0
                && model() instanceof Network network
                && network.classes().stream().allMatch(c -> c.rateLimit().orElse(Double.MAX_VALUE) > FAR * rate)
                && network.links().stream().allMatch(link -> link.capacity() > FAR * rate)) {
            return List.of(source + ": speed_test is the rate " + Messages.rate(rate, units.unit())
                    + "; for a share of the lone rate, write " + Messages.number(100 * rate) + "%");
        }
        return List.of();
    }

    private OptionalDouble numberAt(Parameter place, @Nullable ScenarioNode node) {
        Form form = place.form().orElse(Form.TEXT);
        if (node == null || node instanceof ScenarioNode.Null || form.measure().isEmpty()) {
            return OptionalDouble.empty();
        }
        Value value = Value.top(node, Key.NETWORK, units);
        try {
            return form == Form.THRESHOLD && value.isPercentage()
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(value.number(form));
        } catch (Fault fault) {
            throw new Fault(node.line(), place.path(), String.valueOf(fault.getMessage())).at(source);
        }
    }

    /** Returns the content without its layout or comments, which tells one scenario from another. */
    public String content() {
        List<ScenarioNode> parts = new ArrayList<>(List.of(root));
        sizes.files().values().forEach(text -> parts.add(new ScenarioNode.Text(text, 0)));
        return Document.content(parts);
    }

    private Paths paths() {
        return new Paths(root, kind());
    }

    private Key kind() {
        ScenarioNode node = Items.child(root, Key.MODEL.spelling());
        if (node == null || node instanceof ScenarioNode.Null) {
            return Key.NETWORK;
        }
        Value top = Value.top(root, Key.NETWORK, new Units(RateUnit.NONE, true));
        return located(() -> Key.valueOf(top.entry(root.values().indexOf(node), Key.MODEL)
                .constant(Key.Kind.class)
                .name()));
    }

    private <T> T located(Supplier<T> step) {
        try {
            return step.get();
        } catch (Fault fault) {
            throw fault.at(source);
        } catch (InvalidInputException e) {
            if (e.path().isEmpty()) {
                throw e;
            }
            throw new Fault(paths().lineOf(e.path()), "", String.valueOf(e.getMessage())).at(source);
        }
    }
}
