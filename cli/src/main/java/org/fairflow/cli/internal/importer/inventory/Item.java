package org.fairflow.cli.internal.importer.inventory;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** A row of a table, or the attributes of a node or an edge, by what each value means. */
public final class Item {
    /** What people and programs write for "no value" where a number would be. */
    private static final Set<String> NO_VALUE = Set.of("-", "\u2013", "\u2014", "n/a", "none", "null");

    private record Value(Heading heading, String text) {}

    private final Map<ImportKey, Value> values = new EnumMap<>(ImportKey.class);
    private final String place;
    private final String part;
    private final DecimalMark mark;

    /** Makes an empty item whose values are each in a {@code part}, which is a column or an attribute. */
    public Item(String place, String part, DecimalMark mark) {
        this.place = place;
        this.part = part;
        this.mark = mark;
    }

    /** Adds a value, unless it is empty or a heading of no worse rank has given one. */
    public void put(ImportKey key, Heading heading, String text) {
        String lower = key.holdsNumbers() ? text.toLowerCase(Locale.ROOT) : "";
        if (!text.isEmpty()
                && !NO_VALUE.contains(lower)
                && !(key == ImportKey.RATE_LIMIT && lower.equals("unlimited"))) {
            values.merge(
                    key,
                    new Value(heading, Texts.spaced(text)),
                    (first, next) -> next.heading().rank() < first.heading().rank() ? next : first);
        }
    }

    public String place() {
        return place;
    }

    /** Returns a value, or an empty string. */
    public String text(ImportKey key) {
        Value value = values.get(key);
        return value == null ? "" : value.text();
    }

    public String required(ImportKey key) {
        if (text(key).isEmpty()) {
            throw new InvalidInputException(
                    place + ": the row has no " + key.word() + "; fill it in, or remove the row");
        }
        return text(key);
    }

    /** Returns the value that the user chose among the keys, or else that of the first key that has one. */
    public @Nullable Amount amount(ImportKey... keys) {
        Value best = null;
        for (ImportKey key : keys) {
            Value value = values.get(key);
            if (value != null
                    && (best == null
                            || (value.heading().rank() < 0 && best.heading().rank() >= 0))) {
                best = value;
            }
        }
        if (best == null) {
            return null;
        }
        String text = best.heading().key() == ImportKey.PRICE || best.heading().key() == ImportKey.COST
                ? best.text().replaceAll("\\p{Sc}|\\b[A-Z]{3}\\b", "")
                : best.text();
        return new Amount(
                text,
                mark,
                best.heading().unit(),
                place + ", " + part + " " + best.heading().written());
    }

    public @Nullable Amount metric() {
        return amount(ImportKey.METRIC, ImportKey.WEIGHT, ImportKey.COST);
    }

    /** Returns the risk groups, which punctuation separates, or blanks if they are numbers. */
    public List<String> riskGroups() {
        String text = text(ImportKey.RISK_GROUPS);
        return text.isEmpty() || NO_VALUE.contains(text.toLowerCase(Locale.ROOT))
                ? List.of()
                : Arrays.stream(text.replaceAll("^\\[|]$", "").split(text.matches("[\\d ]+") ? " " : "[,;|\\n]"))
                        .map(Texts::clean)
                        .filter(group -> !group.isEmpty())
                        .distinct()
                        .toList();
    }

    /** Returns whether the item says that it is directed, if it says. */
    public Optional<Boolean> directed() {
        return switch (text(ImportKey.DIRECTED).toLowerCase(Locale.ROOT)) {
            case "" -> Optional.empty();
            case "yes", "y", "true", "1" -> Optional.of(true);
            case "no", "n", "false", "0" -> Optional.of(false);
            default ->
                throw new InvalidInputException(
                        place + ": directed is '" + text(ImportKey.DIRECTED) + "'; write yes or no");
        };
    }
}
