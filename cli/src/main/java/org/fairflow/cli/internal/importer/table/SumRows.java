package org.fairflow.cli.internal.importer.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.Item;
import org.fairflow.engine.internal.text.SumWords;

/**
 * Finds the totals and subtotals among the rows of a table. A label in a known word is good evidence, but not needed: a
 * row also gives itself away by adding up the others while it lacks what they have.
 */
final class SumRows {
    /** How far a sum of rounded numbers can be from the rounded sum. */
    private static final double ROUNDING = 0.01;

    private static final double EXACT = 1e-9;

    /** How sure it is that a row is a sum. */
    enum Evidence {
        /** It says so or has no name, and the numbers agree. */
        LABEL,
        /** Only its label, or only its numbers, say so. */
        SHAPE,
        /** It equals the two rows above, which is as likely by chance. */
        COINCIDENCE
    }

    /** The sums of some rows, and the keys that all of them have. */
    private final class Running {
        final Map<ImportKey, Double> sums = new EnumMap<>(ImportKey.class);
        final Set<ImportKey> common = new HashSet<>(keys);
        int count;

        void add(Item row) {
            count++;
            common.removeIf(key -> row.text(key).isEmpty());
            keys.forEach(key -> number(row, key).ifPresent(value -> sums.merge(key, value, Double::sum)));
        }

        boolean gives(Item row, ImportKey key, double tolerance) {
            double sum = sums.getOrDefault(key, 0.0);
            return sum > 0
                    && number(row, key)
                            .filter(value -> Math.abs(value - sum) <= tolerance * sum)
                            .isPresent();
        }
    }

    private final Set<ImportKey> keys;
    private final Set<ImportKey> summed;
    private final List<Item> rows;

    private SumRows(KeyedTable table) {
        keys = table.keys();
        summed = table.kind().summed();
        rows = table.rows();
    }

    /** Returns the rows that are sums, or may be, in their order. */
    static Map<Item, Evidence> in(KeyedTable table) {
        return new SumRows(table).find();
    }

    /** Returns the cells of a row that hold names. */
    static List<String> labels(Item row) {
        return Arrays.stream(ImportKey.values())
                .filter(key -> !key.holdsNumbers())
                .map(row::text)
                .filter(text -> text.codePoints().anyMatch(c -> c != '-' && c != '\u2013' && c != '\u2014'))
                .toList();
    }

    private Map<Item, Evidence> find() {
        Map<Item, Evidence> found = new LinkedHashMap<>();
        Running all = new Running();
        Running group = new Running();
        if (isTotalOnTop()) {
            found.put(rows.get(0), Evidence.LABEL);
        }
        for (int k = found.size(); k < rows.size(); k++) {
            Item row = rows.get(k);
            boolean last = k == rows.size() - 1;
            Optional<Evidence> evidence = judge(k, all, last);
            if (evidence.isEmpty() && group.count < all.count) {
                evidence = judge(k, group, last);
            }
            if (evidence.isPresent()) {
                found.put(row, evidence.get());
                group = new Running();
            } else {
                all.add(row);
                group.add(row);
            }
        }
        return found;
    }

    private boolean isTotalOnTop() {
        List<String> labels = labels(rows.get(0));
        if (!labels.isEmpty() && labels.stream().noneMatch(SumWords::mentionsSum)) {
            return false;
        }
        Running below = new Running();
        rows.subList(1, rows.size()).forEach(below::add);
        return judge(0, below, false).equals(Optional.of(Evidence.LABEL));
    }

    private Optional<Evidence> judge(int k, Running others, boolean last) {
        Item row = rows.get(k);
        List<String> labels = labels(row);
        boolean adds = summed.stream().anyMatch(key -> others.gives(row, key, ROUNDING));
        boolean lacksName = others.common.stream()
                .anyMatch(key -> !key.holdsNumbers() && row.text(key).isEmpty());
        boolean lacksNumber = others.common.stream()
                .anyMatch(key -> key.holdsNumbers() && row.text(key).isEmpty());
        if (others.count == 0) {
            return Optional.empty();
        }
        if (labels.stream().anyMatch(SumWords::isSum)
                && (adds || (labels.size() == 1 && (lacksName || lacksNumber || last)))) {
            return Optional.of(adds || lacksName ? Evidence.LABEL : Evidence.SHAPE);
        }
        if (!adds || (others.count < 2 && !lacksName)) {
            return Optional.empty();
        }
        if (labels.isEmpty() && lacksName) {
            return Optional.of(Evidence.LABEL);
        }
        if (labels.stream().anyMatch(SumWords::mentionsSum) && (labels.size() == 1 || lacksName)) {
            return Optional.of(Evidence.SHAPE);
        }
        if (labels.size() != 1 || (k > 0 && stem(labels).equals(stem(labels(rows.get(k - 1)))))) {
            return Optional.empty();
        }
        boolean exact = summed.stream().anyMatch(key -> others.gives(row, key, EXACT));
        if ((lacksName && (exact || last)) || (lacksNumber && last && exact)) {
            return Optional.of(Evidence.SHAPE);
        }
        boolean onlySums = keys.stream().allMatch(key -> number(row, key).isEmpty() || others.gives(row, key, EXACT));
        return last && onlySums
                ? Optional.of(others.count > 2 ? Evidence.SHAPE : Evidence.COINCIDENCE)
                : Optional.empty();
    }

    /** Returns what the names of a series such as pon-1, pon-2 have in common. */
    private static String stem(List<String> labels) {
        return labels.isEmpty() ? "" : labels.get(0).replaceAll("\\d+|(?<!\\p{L})\\p{IsLatin}$", "#");
    }

    private static Optional<Double> number(Item row, ImportKey key) {
        Amount amount = key.holdsNumbers() ? row.amount(key) : null;
        return amount == null ? Optional.empty() : amount.value(key.measure()).map(BigDecimal::doubleValue);
    }
}
