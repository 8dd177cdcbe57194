package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Link;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.Sized;
import org.fairflow.engine.internal.text.Cells;

/**
 * The answer of the size command, followed by the result at that answer.
 *
 * @param compared whether today's capacities stand beside the new ones
 */
public record SizedText(Model given, Sized sized, boolean compared) {
    public String text(FormatFlag format) {
        return switch (format.format()) {
            case TABLE -> summary(format.all()) + "\n" + format.print(sized.model(), sized.result());
            case JSON -> ResultJson.of(sized.result(), members(), sized.notes()) + "\n";
            case CSV -> ResultCsv.of(sized.result(), columns());
        };
    }

    private boolean isHeadroom() {
        return sized.capacities().isEmpty() && sized.subscribers().isEmpty();
    }

    private List<String> members() {
        List<String> members = new ArrayList<>();
        if (isHeadroom()) {
            members.add(ResultJson.member("scale", sized.scale()));
        }
        sized.subscribers().ifPresent(count -> members.add("\"subscribers\": " + count));
        sized.bindingClass().ifPresent(name -> members.add(ResultJson.member("binding_class", name)));
        sized.bindingFailure().ifPresent(name -> members.add(ResultJson.member("binding_failure", name)));
        if (compared) {
            members.add(ResultJson.array(
                    "changes",
                    changesFirst().stream()
                            .filter(this::changes)
                            .map(link -> "{"
                                    + String.join(
                                            ", ",
                                            ResultJson.member("link", link.name()),
                                            ResultJson.member("from", link.capacity()),
                                            ResultJson.member("to", needs(link)))
                                    + "}")
                            .toList()));
        }
        return members;
    }

    private Map<String, String> columns() {
        Map<String, String> more = new LinkedHashMap<>();
        more.put("scale", Cells.number(sized.scale()));
        more.put("binding_class", Cells.csv(sized.bindingClass().orElse("")));
        sized.bindingFailure().ifPresent(name -> more.put("binding_failure", Cells.csv(name)));
        sized.subscribers().ifPresent(count -> more.put("subscribers", Integer.toString(count)));
        return more;
    }

    private String summary(boolean all) {
        StringBuilder text = new StringBuilder();
        if (isHeadroom()) {
            text.append("Traffic can be multiplied by " + Messages.number(sized.scale()) + ": it "
                    + (sized.scale() >= 1 ? "can grow by " : "must fall by ")
                    + Display.percent(Math.abs(sized.scale() - 1)) + ".\n");
        } else if (sized.subscribers().isPresent()) {
            int count = sized.subscribers().getAsInt();
            text.append("The targets hold with up to " + count + (count == 1 ? " subscriber.\n" : " subscribers.\n"));
        } else {
            text.append(compared ? comparison(all) : needs()).append('\n');
        }
        text.append(sized.bindingClass()
                .map(name -> "Class '" + Display.name(name) + "' binds")
                .orElse("The congestion binds"));
        text.append(sized.bindingFailure()
                .map(name -> ", when '" + Display.name(name) + "' fails.\n")
                .orElse(".\n"));
        sized.notes().forEach(note -> text.append(Display.name(note)).append('\n'));
        return text.toString();
    }

    private String needs() {
        TextTable table = new TextTable(1, List.of("link", "needs"));
        sized.capacities().forEach((name, capacity) -> table.add(List.of(name, capacity(capacity))));
        return table.text();
    }

    /** In a long table, the links that stay as they are give way to a count. */
    private String comparison(boolean all) {
        List<Link> links = changesFirst();
        List<Link> shown = all || links.size() <= ResultTable.MOST_LISTED
                ? links
                : links.stream().filter(this::changes).toList();
        TextTable table = new TextTable(1, List.of("link", "today", "needs", "change"));
        for (Link link : shown) {
            String change = !changes(link) ? "none" : needs(link) > link.capacity() ? "up" : "down";
            table.add(List.of(link.name(), capacity(link.capacity()), capacity(needs(link)), change));
        }
        int same = links.size() - shown.size();
        return (shown.isEmpty() ? "" : table.text())
                + (same == 0
                        ? ""
                        : same + " of " + links.size() + " links need what they have today (--all lists every one).\n");
    }

    /** Returns the sized links as they are today: those that must grow, then those that can shrink, then the rest. */
    private List<Link> changesFirst() {
        return (given instanceof CrossProtect tunnels ? tunnels.tunnels() : ((Network) given).links())
                .stream()
                        .filter(link -> sized.capacities().containsKey(link.name()))
                        .sorted(Comparator.comparing((Link link) -> !changes(link))
                                .thenComparing(link -> needs(link) < link.capacity()))
                        .toList();
    }

    private boolean changes(Link link) {
        return needs(link) != link.capacity();
    }

    private double needs(Link link) {
        return sized.capacities().getOrDefault(link.name(), link.capacity());
    }

    private String capacity(double capacity) {
        return Display.value(Metric.CAPACITY, capacity, given.unit());
    }
}
