package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.Workers;
import org.fairflow.engine.internal.flags.FlagNames;
import org.fairflow.engine.internal.text.Cells;

/** A result as one JSON object, with a line for each class and link. */
final class ResultJson {
    private static final int BATCH = 4096;

    private ResultJson() {}

    /** Returns the object, with the given members before the result's own, and more notes after its own. */
    static String of(Result result, List<String> first, List<String> moreNotes) {
        List<String> members = new ArrayList<>(first);
        members.add(member("method", result.methodName()));
        members.add(member("accuracy", Messages.key(result.accuracy())));
        members.add(
                result.unit() == RateUnit.NONE
                        ? "\"unit\": null"
                        : member("unit", result.unit().symbol()));
        result.overall()
                .metrics()
                .forEach(metric -> members.add(
                        member(Messages.key(metric), result.overall().get(metric))));
        StringBuilder json = new StringBuilder("{\n  ").append(String.join(",\n  ", members));
        append(json, "classes", result.classes());
        append(json, "links", result.links());
        List<String> notes = Stream.concat(result.notes().stream(), moreNotes.stream())
                .map(FlagNames::in)
                .map(Cells::json)
                .toList();
        return json.append(notes.isEmpty() ? "" : ",\n  " + array("notes", notes))
                .append("\n}")
                .toString();
    }

    static String member(String key, String text) {
        return "\"" + key + "\": " + Cells.json(text);
    }

    static String member(String key, double number) {
        return "\"" + key + "\": " + Cells.number(number);
    }

    static String array(String key, List<String> items) {
        return "\"" + key + "\": [" + (items.isEmpty() ? "" : "\n    " + String.join(",\n    ", items) + "\n  ") + "]";
    }

    /** A large network has a million numbers, so its lines are written in batches, on all the processors. */
    private static void append(StringBuilder json, String key, List<Figures> items) {
        String[] batches = new String[(items.size() + BATCH - 1) / BATCH];
        try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
            workers.forEach(
                    batches.length,
                    (b, worker) ->
                            batches[b] = lines(items.subList(b * BATCH, Math.min(items.size(), (b + 1) * BATCH))));
        }
        json.append(",\n  \"").append(key).append("\": [");
        json.ensureCapacity(json.length()
                + Arrays.stream(batches).mapToInt(batch -> batch.length() + 1).sum()
                + BATCH);
        for (int b = 0; b < batches.length; b++) {
            json.append(b == 0 ? "" : ",").append(batches[b]);
        }
        json.append(items.isEmpty() ? "]" : "\n  ]");
    }

    private static String lines(List<Figures> items) {
        Map<Metric, String> keys = new EnumMap<>(Metric.class);
        StringBuilder json = new StringBuilder();
        for (Figures item : items) {
            json.append(json.isEmpty() ? "\n    {\"name\": " : ",\n    {\"name\": ")
                    .append(Cells.json(item.name()));
            for (Metric metric : item.metrics()) {
                json.append(keys.computeIfAbsent(metric, first -> ", \"" + Messages.key(first) + "\": "))
                        .append(Cells.number(item.get(metric)));
            }
            json.append(item.overloaded() ? ", \"overloaded\": true" : "")
                    .append(item.cutOff() ? ", \"cut_off\": true" : "")
                    .append('}');
        }
        return json.toString();
    }
}
