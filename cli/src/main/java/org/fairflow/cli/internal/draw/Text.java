package org.fairflow.cli.internal.draw;

import java.util.ArrayList;
import java.util.List;

/** Escapes and fits text. Widths are estimates for a wide font, so that a layout does not depend on the machine. */
public final class Text {
    private static final int FIRST_WIDE_SCRIPT = 0x2E80;

    private Text() {}

    /** Returns text that stays text in XML and HTML, in an element or a quoted attribute. */
    public static String escaped(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '&' -> safe.append("&amp;");
                case '"' -> safe.append("&quot;");
                case '\'' -> safe.append("&#39;");
                default -> safe.appendCodePoint(isPrintable(c) ? c : '?');
            }
        });
        return safe.toString();
    }

    private static boolean isPrintable(int c) {
        return !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
    }

    public static double width(String text, int size) {
        return size * text.codePoints().mapToDouble(Text::ems).sum();
    }

    private static double ems(int c) {
        if (c >= FIRST_WIDE_SCRIPT || "mwMW%".indexOf(c) >= 0) {
            return 1;
        }
        return " .,:;'-/()fijlrt".indexOf(c) >= 0 ? 0.36 : Character.isUpperCase(c) ? 0.72 : 0.63;
    }

    /** Shortens a text in the middle, since names tend to differ at their ends. */
    public static String fitted(String text, int size, double room) {
        if (width(text, size) <= room) {
            return text;
        }
        int[] points = text.codePoints().toArray();
        for (int kept = (int) Math.min(points.length - 1, 3 * room / size); kept > 1; kept--) {
            int tail = (kept + 1) / 2;
            String cut = new String(points, 0, kept / 2) + "\u2026" + new String(points, points.length - tail, tail);
            if (width(cut, size) <= room) {
                return cut;
            }
        }
        return "";
    }

    static List<String> wrapped(String text, int size, double room) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : text.split(" ", -1)) {
            if (!line.isEmpty() && width(line + " " + word, size) > room) {
                lines.add(line);
                line = "";
            }
            line += (line.isEmpty() ? "" : " ") + fitted(word, size, room);
        }
        lines.add(line);
        return lines;
    }
}
