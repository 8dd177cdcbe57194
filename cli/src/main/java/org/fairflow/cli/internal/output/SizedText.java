package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Model;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.Sized;
import org.fairflow.engine.internal.text.Cells;

/** The answer of {@code size}, followed by the result at that answer. */
public final class SizedText {
    private static final int DIGITS = 10;

    private SizedText() {}

    public static String of(Model given, Sized sized, FormatFlag format) {
        boolean headroom = sized.capacities().isEmpty();
        return switch (format.format()) {
            case TABLE -> summary(given, sized) + "\n" + format.print(sized.model(), sized.result());
            case JSON -> {
                List<String> members = new ArrayList<>();
                if (headroom) {
                    members.add(ResultJson.member("scale", sized.scale()));
                }
                sized.bindingClass().ifPresent(name -> members.add(ResultJson.member("binding_class", name)));
                yield ResultJson.of(sized.result(), members, sized.notes()) + "\n";
            }
            case CSV -> {
                Map<String, String> more = new LinkedHashMap<>();
                more.put("scale", Cells.number(sized.scale()));
                more.put("binding_class", Cells.csv(sized.bindingClass().orElse("")));
                yield ResultCsv.of(sized.result(), more);
            }
        };
    }

    private static String summary(Model given, Sized sized) {
        StringBuilder text = new StringBuilder();
        if (sized.capacities().isEmpty()) {
            String change = Display.percent(Math.abs(sized.scale() - 1));
            text.append("Traffic can be multiplied by " + Messages.number(sized.scale()) + ": it "
                    + (sized.scale() >= 1 ? "can grow by " : "must fall by ") + change + ".\n");
        } else {
            TextTable table = new TextTable(1, List.of("link", "needs"));
            sized.capacities()
                    .forEach(
                            (name, capacity) -> table.add(List.of(name, Display.rate(capacity, given.unit(), DIGITS))));
            text.append(table.text()).append('\n');
        }
        text.append(sized.bindingClass()
                .map(name -> "Class '" + Display.name(name) + "' binds.\n")
                .orElse("The congestion binds.\n"));
        sized.notes().forEach(note -> text.append(note).append('\n'));
        return text.toString();
    }
}
