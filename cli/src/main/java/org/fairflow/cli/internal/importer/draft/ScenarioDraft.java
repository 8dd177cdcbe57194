package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.RateUnit;

/** The links and classes of the scenario to write, and their YAML. */
public final class ScenarioDraft {
    private static final Pattern PLAIN = Pattern.compile("\\p{L}([\\p{L}\\p{N}_./ -]*[\\p{L}\\p{N}_])?");

    /** Words that other YAML readers would not take as text. */
    private static final List<String> RESERVED = List.of("null", "true", "false", "yes", "no", "on", "off", "y", "n");

    /** A link, whose parent may be empty. */
    public record Link(BigDecimal capacity, String parent) {}

    public record TrafficClass(List<List<String>> routes, Map<String, BigDecimal> amounts) {}

    public final List<String> comments = new ArrayList<>();
    public final Map<String, Link> links = new LinkedHashMap<>();
    public final Map<String, TrafficClass> classes = new LinkedHashMap<>();

    /** Returns the name, with a number after it if it is taken. */
    static String free(String name, Map<String, ?> taken) {
        String free = name;
        for (int k = 2; taken.containsKey(free); k++) {
            free = name + "_" + k;
        }
        return free;
    }

    /** Adds an item under a name that the user gave, which must be its own. */
    public static <T> void put(Map<String, T> items, String name, T item, String place) {
        if (items.putIfAbsent(name, item) != null) {
            throw new InvalidInputException(place + ": the name '" + name + "' is used twice; give each row its own");
        }
    }

    public String yaml(RateUnit unit) {
        StringBuilder yaml = new StringBuilder();
        comments.forEach(comment -> yaml.append("# ").append(escaped(comment)).append('\n'));
        yaml.append(unit == RateUnit.NONE ? "" : "unit: " + unit.symbol() + "\n")
                .append("links:\n");
        links.forEach(
                (name, link) -> yaml.append("  - {name: " + scalar(name) + ", capacity: " + number(link.capacity())
                        + (link.parent().isEmpty() ? "" : ", parent: " + scalar(link.parent())) + "}\n"));
        yaml.append("classes:\n");
        classes.forEach((name, trafficClass) -> {
            yaml.append("  - {name: ").append(scalar(name));
            trafficClass.amounts().forEach((key, value) -> yaml.append(", " + key + ": " + number(value)));
            List<String> routes = trafficClass.routes().stream()
                    .map(route -> route.stream().map(ScenarioDraft::scalar).collect(Collectors.joining(", ", "[", "]")))
                    .toList();
            yaml.append(routes.size() == 1 ? ", route: " + routes.get(0) : ", routes: " + routes)
                    .append("}\n");
        });
        return yaml.toString();
    }

    private static String number(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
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
