package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Network;
import org.fairflow.core.RateUnit;
import org.fairflow.engine.internal.scenario.ScenarioText;

/** The items of the scenario to write, each with the place that it came from, and their YAML. */
public final class ScenarioDraft {
    private static final String SOURCE = "the imported scenario";
    private static final Pattern PLAIN = Pattern.compile("\\p{L}([\\p{L}\\p{N}_./ -]*[\\p{L}\\p{N}_])?");
    private static final Pattern AT_LINE = Pattern.compile(SOURCE + ", line (\\d+)");
    private static final MathContext LOAD_DIGITS = new MathContext(10);

    /** Words that other YAML readers would not take as text. */
    private static final List<String> RESERVED = List.of("null", "true", "false", "yes", "no", "on", "off", "y", "n");

    /** An item of a list. Its values are numbers, names, and lists of those. */
    record Entry(Map<String, Object> values, String place) {
        Entry(String place) {
            this(new LinkedHashMap<>(), place);
        }

        /** Adds a value, unless it is an empty text or list. */
        Entry with(String key, Object value) {
            if (!value.equals("") && !value.equals(List.of())) {
                values.put(key, value);
            }
            return this;
        }
    }

    final List<Entry> nodes = new ArrayList<>();
    final List<Entry> plans = new ArrayList<>();
    final List<Entry> equipment = new ArrayList<>();
    final List<Entry> links = new ArrayList<>();
    final List<Entry> classes = new ArrayList<>();
    private final List<String> comments = new ArrayList<>();
    private final RateUnit unit;
    String speedTest = "";

    ScenarioDraft(RateUnit unit) {
        this.unit = unit;
    }

    /** Returns the lines that head the file, to add to. */
    public List<String> comments() {
        return comments;
    }

    /** Sets the load of each class. */
    public void setLoads(double[] loads) {
        for (int i = 0; i < loads.length; i++) {
            classes.get(i).with(ImportKey.LOAD.word(), new BigDecimal(loads[i]));
        }
    }

    public void scaleLoads(double factor) {
        List<String> keys = Arrays.stream(ImportKey.values())
                .filter(ImportKey::isLoad)
                .map(ImportKey::word)
                .toList();
        Stream.concat(plans.stream(), classes.stream())
                .forEach(entry -> keys.forEach(key -> entry.values()
                        .computeIfPresent(
                                key,
                                (same, load) ->
                                        new BigDecimal(((BigDecimal) load).doubleValue() * factor, LOAD_DIGITS))));
    }

    /** Reads the text back. A fault in it is reported at the place that its line came from. */
    public Network network() {
        List<String> places = new ArrayList<>();
        try {
            return (Network)
                    ScenarioText.parse(SOURCE, yaml(places), Path.of("")).model();
        } catch (InvalidInputException e) {
            String message = String.valueOf(e.getMessage());
            Matcher line = AT_LINE.matcher(message);
            throw line.lookingAt()
                    ? new InvalidInputException(
                            places.get(Integer.parseInt(line.group(1)) - 1) + message.substring(line.end()))
                    : e;
        }
    }

    public String yaml() {
        return yaml(new ArrayList<>());
    }

    private String yaml(List<String> places) {
        StringBuilder yaml = new StringBuilder();
        comments.forEach(comment -> yaml.append("# ").append(escaped(comment)).append('\n'));
        yaml.append(unit == RateUnit.NONE ? "" : "unit: " + unit.symbol() + "\n");
        places.addAll(Collections.nCopies(comments.size() + (unit == RateUnit.NONE ? 0 : 1), SOURCE));
        if (!speedTest.isEmpty()) {
            yaml.append("speed_test: ").append(speedTest).append('\n');
            places.add("--speed-test");
        }
        Map<String, String> scalars = new HashMap<>();
        BiConsumer<String, List<Entry>> section = (name, entries) -> {
            if (!entries.isEmpty()) {
                yaml.append(name).append(":\n");
                places.add(SOURCE);
            }
            for (Entry entry : entries) {
                String before = "  - {";
                for (Map.Entry<String, Object> value : entry.values().entrySet()) {
                    append(yaml.append(before).append(value.getKey()).append(": "), value.getValue(), scalars);
                    before = ", ";
                }
                yaml.append("}\n");
                places.add(entry.place());
            }
        };
        section.accept("nodes", nodes);
        section.accept("plans", plans);
        section.accept("equipment", equipment);
        section.accept("links", links);
        section.accept("classes", classes);
        return yaml.toString();
    }

    private static void append(StringBuilder yaml, Object value, Map<String, String> scalars) {
        if (value instanceof List<?> list) {
            yaml.append('[');
            for (int k = 0; k < list.size(); k++) {
                append(yaml.append(k > 0 ? ", " : ""), list.get(k), scalars);
            }
            yaml.append(']');
        } else if (value instanceof BigDecimal number) {
            yaml.append(number.stripTrailingZeros().toPlainString());
        } else {
            yaml.append(scalars.computeIfAbsent((String) value, ScenarioDraft::scalar));
        }
    }

    private static String scalar(String name) {
        return PLAIN.matcher(name).matches() && !RESERVED.contains(name.toLowerCase(Locale.ROOT))
                ? name
                : '"' + escaped(name.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }

    private static String escaped(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean printable = c == ' '
                    || !(Character.isISOControl(c)
                            || Character.isSpaceChar(c)
                            || c == 0xFEFF
                            || c == 0xFFFE
                            || c == 0xFFFF);
            escaped.append(printable ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c));
        });
        return escaped.toString();
    }
}
