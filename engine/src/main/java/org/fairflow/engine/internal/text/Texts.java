package org.fairflow.engine.internal.text;

import java.text.Normalizer;

/** Makes texts that look the same compare the same. */
public final class Texts {
    private Texts() {}

    /** Removes the blanks around a text, invisible ones included, and makes each accented letter one character. */
    public static String clean(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return normalized(text.substring(from, to), Normalizer.Form.NFC);
    }

    /** Also turns wide digits, brackets and blanks into plain ones, for a number or a heading but never a name. */
    public static String plain(String text) {
        return normalized(clean(text), Normalizer.Form.NFKC);
    }

    /** Turns the no-break spaces within a text into plain ones. */
    public static String spaced(String text) {
        return text.replace('\u00A0', ' ').replace('\u202F', ' ');
    }

    /** Returns whether a character is white space of any kind, or the mark that once ended DOS files. */
    public static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF' || c == '\u001A';
    }

    private static String normalized(String text, Normalizer.Form form) {
        for (int k = 0; k < text.length(); k++) {
            if (text.charAt(k) > 127) {
                return Normalizer.normalize(text, form); // only here, since loading its tables takes time
            }
        }
        return text;
    }
}
