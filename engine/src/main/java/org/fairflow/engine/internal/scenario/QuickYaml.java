package org.fairflow.engine.internal.scenario;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.fairflow.engine.internal.text.Texts;

/**
 * Parses JSON, and the YAML that people and programs usually write: maps and lists by indentation or brackets, comments,
 * and scalars of one line. It gives up on all else, faults included, and {@link YamlTree} then reads the text. Where it
 * answers, the two give the same nodes. It exists because the library takes most of the time of a large solve.
 */
final class QuickYaml {
    private static final char END = 0;
    private static final String INDICATORS = "-?:,[]{}#&*!|>%@`<";
    private static final int REMEMBERED = 1 << 12;

    private static final class Unusual extends RuntimeException {
        Unusual() {
            super(null, null, false, false);
        }
    }

    private final String text;
    private int at;
    private int line = 1;
    private int lineStart;
    private long count;

    /** The keys and values of the collections that are open. */
    private ScenarioNode[] open = new ScenarioNode[64];

    private int top;

    /** Recent scalars by their hash, and the last map at each depth, so that what repeats is stored once. */
    private final ScenarioNode.Text[] recent = new ScenarioNode.Text[REMEMBERED];

    private final ScenarioNode.Mapping[] lastMaps = new ScenarioNode.Mapping[ScenarioNode.MOST_DEPTH + 1];

    private QuickYaml(String text) {
        this.text = text;
    }

    static Optional<ScenarioNode> parse(String text) {
        try {
            return Optional.of(new QuickYaml(text).document());
        } catch (Unusual e) {
            return Optional.empty();
        }
    }

    private ScenarioNode document() {
        skipBlanks();
        if (column() == 0 && text.startsWith("---", at) && isSpace(charAt(at + 3))) {
            at += 3;
            endLine();
        }
        ScenarioNode root = block(0, 0);
        expect(at == text.length());
        return root;
    }

    /** Reads the value that starts here, and moves to the next content. It is reported at {@code keyLine}, if given. */
    private ScenarioNode block(int depth, int keyLine) {
        int indent = column();
        int first = keyLine > 0 ? keyLine : line;
        int from = top;
        if (isDash()) {
            count(depth);
            for (; column() == indent && isDash(); expect(column() <= indent)) {
                at++;
                skipBlanks();
                expect(column() > indent);
                push(block(depth + 1, 0));
            }
            return sequence(from, first);
        }
        ScenarioNode key = inline(depth, keyLine, false);
        if (!skipColon(false)) {
            endLine();
            return key;
        }
        count(depth + 1);
        while (true) {
            push(key);
            push(value(indent, depth + 1));
            if (column() < indent) {
                return mapping(from, depth, first);
            }
            expect(column() == indent);
            key = inline(depth + 1, 0, false);
            expect(skipColon(false));
        }
    }

    private ScenarioNode value(int indent, int depth) {
        int keyLine = line;
        skipBlanks();
        if (line == keyLine) {
            ScenarioNode value = inline(depth, 0, false);
            endLine();
            return value;
        }
        expect(column() > indent || (column() == indent && isDash()));
        return block(depth, keyLine);
    }

    /** Reads a scalar, or a collection in brackets. */
    private ScenarioNode inline(int depth, int keyLine, boolean inBrackets) {
        count(depth);
        char bracket = charAt(at);
        if (bracket != '[' && bracket != '{') {
            return bracket == '"' || bracket == '\'' ? quoted(bracket) : plain(inBrackets);
        }
        int first = keyLine > 0 ? keyLine : line;
        int from = top;
        char close = bracket == '[' ? ']' : '}';
        at++;
        for (skipBlanks(); charAt(at) != close; skipBlanks()) {
            push(inline(depth + 1, 0, true));
            if (bracket == '{') {
                expect(skipColon(true));
                int ownLine = line;
                skipBlanks();
                push(inline(depth + 1, ownLine, true));
            }
            skipBlanks();
            if (charAt(at) != close) {
                expect(charAt(at++) == ',');
            }
        }
        at++;
        return bracket == '[' ? sequence(from, first) : mapping(from, depth, first);
    }

    private ScenarioNode plain(boolean inBrackets) {
        int start = at;
        char first = charAt(at);
        expect(INDICATORS.indexOf(first) < 0 || (first == '-' && Character.isLetterOrDigit(charAt(at + 1))));
        expect(!text.startsWith("...", at));
        int end = at;
        for (char c = first; c != END && c != '\n' && c != '\r'; c = charAt(++at)) {
            if ((c == ':' && isSpace(charAt(at + 1))) || (c == '#' && charAt(at - 1) == ' ')) {
                break;
            }
            if (inBrackets && (c == ',' || c == ']' || c == '}')) {
                break;
            }
            expect(isOrdinary(c) && !(inBrackets && (c == '[' || c == '{' || c == '?' || c == ':')));
            end = c == ' ' ? end : at + 1;
        }
        expect(end > start);
        ScenarioNode.Text scalar = scalar(start, end);
        return ScenarioNode.isNull(scalar.text()) ? new ScenarioNode.Null(scalar.text(), line) : scalar;
    }

    private ScenarioNode quoted(char quote) {
        int start = ++at;
        StringBuilder unescaped = null;
        for (char c = charAt(at); c != quote || (quote == '\'' && charAt(at + 1) == quote); c = charAt(at)) {
            expect(isOrdinary(c));
            if (c == quote || (c == '\\' && quote == '"')) {
                unescaped = unescaped == null ? new StringBuilder() : unescaped;
                unescaped.append(text, start, at).append(escape());
                start = at;
            } else {
                at++;
            }
        }
        int end = at++;
        return unescaped == null
                ? scalar(start, end)
                : new ScenarioNode.Text(
                        Texts.clean(unescaped.append(text, start, end).toString()), line);
    }

    private char escape() {
        boolean doubledQuote = charAt(at) == '\'';
        char c = charAt(at + 1);
        at += 2;
        if (c != 'u') {
            expect(doubledQuote || c == '"' || c == '\\' || c == '/');
            return c;
        }
        int code = 0;
        for (int k = 0; k < 4; k++) {
            int digit = "0123456789abcdef".indexOf(Character.toLowerCase(charAt(at++)));
            expect(digit >= 0);
            code = 16 * code + digit;
        }
        return (char) code;
    }

    private ScenarioNode.Text scalar(int start, int end) {
        int hash = 0;
        for (int k = start; k < end; k++) {
            hash = 31 * hash + text.charAt(k);
        }
        int slot = (hash ^ (hash >>> 12)) & (REMEMBERED - 1);
        ScenarioNode.Text known = recent[slot];
        if (known == null || known.text().length() != end - start || !text.startsWith(known.text(), start)) {
            recent[slot] = new ScenarioNode.Text(Texts.clean(text.substring(start, end)), line);
        } else if (known.line() != line) {
            recent[slot] = new ScenarioNode.Text(known.text(), line);
        }
        return recent[slot];
    }

    private ScenarioNode sequence(int from, int first) {
        List<ScenarioNode> items = List.of(Arrays.copyOfRange(open, from, top));
        top = from;
        return new ScenarioNode.Sequence(items, first);
    }

    private ScenarioNode mapping(int from, int depth, int first) {
        ScenarioNode[] values = new ScenarioNode[(top - from) / 2];
        String[] keys = new String[values.length];
        ScenarioNode.Mapping last = lastMaps[depth];
        boolean same = last != null && last.keys().size() == keys.length;
        for (int k = 0; k < values.length; k++) {
            expect(open[from + 2 * k] instanceof ScenarioNode.Scalar);
            keys[k] = ((ScenarioNode.Scalar) open[from + 2 * k]).text();
            values[k] = open[from + 2 * k + 1];
            same = same && last.keys().get(k).equals(keys[k]);
        }
        expect(same || new HashSet<>(Arrays.asList(keys)).size() == keys.length);
        top = from;
        lastMaps[depth] = new ScenarioNode.Mapping(same ? last.keys() : List.of(keys), List.of(values), first);
        return lastMaps[depth];
    }

    private void push(ScenarioNode node) {
        if (top == open.length) {
            open = Arrays.copyOf(open, 2 * top);
        }
        open[top++] = node;
    }

    private void count(int depth) {
        Fault.checkLimits(line, depth, ++count);
    }

    /** Moves past the colon after a key, if there is one. JSON needs no blank after it. */
    private boolean skipColon(boolean inBrackets) {
        while (charAt(at) == ' ') {
            at++;
        }
        boolean found = charAt(at) == ':' && (inBrackets || isSpace(charAt(at + 1)));
        at += found ? 1 : 0;
        return found;
    }

    private void endLine() {
        int before = line;
        skipBlanks();
        expect(line > before || at == text.length());
    }

    /** Moves past blanks, comments and the ends of lines. */
    private void skipBlanks() {
        boolean comment = false;
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '\n') {
                line++;
                lineStart = at + 1;
                comment = false;
            } else if (c == '\r') {
                expect(charAt(at + 1) == '\n');
            } else if (comment || (c == '#' && (at == 0 || isSpace(charAt(at - 1))))) {
                expect(isOrdinary(c));
                comment = true;
            } else if (c != ' ') {
                return;
            }
        }
    }

    /** Returns the column from 0, or -1 at the end of the text. */
    private int column() {
        return at < text.length() ? at - lineStart : -1;
    }

    private boolean isDash() {
        return charAt(at) == '-' && isSpace(charAt(at + 1));
    }

    private char charAt(int index) {
        return index < text.length() ? text.charAt(index) : END;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\n' || c == '\r' || c == END;
    }

    /** Returns whether a character is printable, and no version of YAML takes it for the end of a line. */
    private static boolean isOrdinary(char c) {
        return c < 0x7F ? c >= ' ' : c > 0xA0 && c < 0xD800 && c != 0x2028 && c != 0x2029;
    }

    private static void expect(boolean usual) {
        if (!usual) {
            throw new Unusual();
        }
    }
}
