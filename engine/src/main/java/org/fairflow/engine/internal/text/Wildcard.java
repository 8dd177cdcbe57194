package org.fairflow.engine.internal.text;

import java.util.Collection;
import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;

/** Finds the classes or links that a name in a flag or a path stands for, where {@code *} is any text. */
public final class Wildcard {
    private Wildcard() {}

    /**
     * Returns what {@link #matching} does, and refuses a pattern that matches nothing.
     *
     * @param kind what the names are of, such as {@code class}
     */
    public static List<String> select(String kind, String pattern, Collection<String> names) {
        List<String> found = matching(Texts.clean(pattern), names);
        if (found.isEmpty()) {
            throw new InvalidInputException(unmatched(kind, pattern, names));
        }
        return found;
    }

    /**
     * Returns the name that equals the pattern, or else all that it matches, in their order. Another letter case counts
     * only where nothing else matches, and for a plain name only if that leaves one.
     */
    public static List<String> matching(String pattern, Collection<String> names) {
        if (names.contains(pattern)) {
            return List.of(pattern);
        }
        String[] parts = pattern.split("\\*", -1);
        List<String> found =
                names.stream().filter(name -> matches(parts, name, false)).toList();
        if (found.isEmpty()) {
            found = names.stream().filter(name -> matches(parts, name, true)).toList();
        }
        return parts.length == 1 && found.size() > 1 ? List.of() : found;
    }

    /** Says that a pattern matches none of the names. */
    public static String unmatched(String kind, String pattern, Collection<String> names) {
        return pattern.contains("*") && !names.isEmpty()
                ? "no " + kind + " matches '" + pattern + "' among " + Messages.list(names)
                : Messages.unknown(kind, pattern, names);
    }

    /** Taking each inner part at its first place leaves the most room for the rest, so nothing is tried twice. */
    private static boolean matches(String[] parts, String name, boolean anyCase) {
        int last = parts.length - 1;
        int end = name.length() - parts[last].length();
        if (!isAt(name, 0, parts[0], anyCase) || !isAt(name, end, parts[last], anyCase)) {
            return false;
        }
        int at = parts[0].length();
        for (int k = 1; k < last; k++) {
            while (at <= end && !isAt(name, at, parts[k], anyCase)) {
                at++;
            }
            at += parts[k].length();
        }
        return last == 0 ? end == 0 : at <= end;
    }

    private static boolean isAt(String name, int at, String part, boolean anyCase) {
        return name.regionMatches(anyCase, at, part, 0, part.length());
    }
}
