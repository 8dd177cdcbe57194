package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.Cells;

/** A result as one JSON object, with a line for each class and link. */
final class ResultJson {
    private ResultJson() {}

    /** Returns the object, with the given members before the result's own, and more notes after its own. */
    static String of(Result result, List<String> first, List<String> moreNotes) {
        List<String> members = new ArrayList<>(first);
        members.add(member("method", Messages.key(result.method())));
        members.add(member("accuracy", Messages.key(result.accuracy())));
        members.add(
                result.unit() == RateUnit.NONE
                        ? "\"unit\": null"
                        : member("unit", result.unit().symbol()));
        members.addAll(members(result.overall()));
        members.add(array("classes", objects(result.classes())));
        members.add(array("links", objects(result.links())));
        List<String> notes = new ArrayList<>(result.notes());
        notes.addAll(moreNotes);
        if (!notes.isEmpty()) {
            members.add(array("notes", notes.stream().map(Cells::json).toList()));
        }
        return "{\n  " + String.join(",\n  ", members) + "\n}";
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

    private static List<String> objects(List<Figures> items) {
        List<String> objects = new ArrayList<>();
        for (Figures item : items) {
            List<String> members = members(item);
            members.add(0, member("name", item.name()));
            objects.add("{" + String.join(", ", members) + "}");
        }
        return objects;
    }

    private static List<String> members(Figures figures) {
        List<String> members = new ArrayList<>();
        for (Metric metric : figures.metrics()) {
            members.add(member(Messages.key(metric), figures.get(metric)));
        }
        return members;
    }
}
