package org.fairflow.engine.internal.scenario;

import java.nio.charset.StandardCharsets;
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

    /** The text in UTF-8. Before the optimising compiler has run, an array is read much faster than a string. */
    private final byte[] text;

    private int at;
    private int line = 1;
    private int lineStart;
    private long count;

    /** The keys and values of the collections that are open. */
    private ScenarioNode[] open = new ScenarioNode[64];

    private int top;

    /** Recent scalars by their hash, and the last map at each depth, so that what repeats is stored once. */
    private final ScenarioNode.Text[] recent = new ScenarioNode.Text[REMEMBERED];

    private final int[] recentStarts = new int[REMEMBERED];
    private final int[] recentEnds = new int[REMEMBERED];
    private final ScenarioNode.Mapping[] lastMaps = new ScenarioNode.Mapping[ScenarioNode.MOST_DEPTH + 1];

    private QuickYaml(String text) {
        this.text = text.getBytes(StandardCharsets.UTF_8);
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
        if (column() == 0 && isThrice('-') && isSpace(charAt(at + 3))) {
            at += 3;
            endLine();
        }
        ScenarioNode root = block(0, 0);
        expect(at == text.length);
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
        expect(INDICATORS.indexOf(first) < 0
                || (first == '-' && charAt(at + 1) < 0x80 && Character.isLetterOrDigit(charAt(at + 1))));
        expect(!isThrice('.') && !(first == '/' && charAt(at + 1) == '/'));
        int end = at;
        int hash = 0;
        for (char c = first; c != END && c != '\n' && c != '\r'; c = charAt(++at)) {
            if ((c == ':' && isSpace(charAt(at + 1))) || (c == '#' && charAt(at - 1) == ' ')) {
                break;
            }
            if (inBrackets && (c == ',' || c == ']' || c == '}')) {
                break;
            }
            expect(c >= ' ' && !(inBrackets && (c == '[' || c == '{' || c == '?' || c == ':')));
            end = c == ' ' ? end : at + 1;
            hash = 31 * hash + c;
        }
        expect(end > start);
        ScenarioNode.Text scalar = scalar(start, end, hash);
        return ScenarioNode.isNull(scalar.text()) ? new ScenarioNode.Null(scalar.text(), line) : scalar;
    }

    private ScenarioNode quoted(char quote) {
        int start = ++at;
        int hash = 0;
        int end = start;
        for (byte c; end < text.length && (c = text[end]) != quote && c != '\\' && c >= ' '; end++) {
            hash = 31 * hash + c;
        }
        at = end;
        if (charAt(at) == quote && charAt(at + 1) != '\'') {
            return scalar(start, at++, hash);
        }
        return escaped(quote, start);
    }

    /** Reads the rest of a scalar in quotes that holds an escape, or more than ASCII. */
    private ScenarioNode escaped(char quote, int first) {
        int start = first;
        StringBuilder unescaped = new StringBuilder();
        for (char c = charAt(at); c != quote || (quote == '\'' && charAt(at + 1) == quote); c = charAt(at)) {
            expect(c >= ' ');
            if (c == quote || (c == '\\' && quote == '"')) {

                unescaped.append(decode(start, at)).append(escape());
                start = at;
            } else {
                at++;
            }
        }
        int end = at++;
        return new ScenarioNode.Text(
                Texts.clean(unescaped.append(decode(start, end)).toString()), line);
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

    private ScenarioNode.Text scalar(int start, int end, int hash) {
        int slot = (hash ^ (hash >>> 12)) & (REMEMBERED - 1);
        ScenarioNode.Text known = recent[slot];
        if (known == null || !Arrays.equals(text, start, end, text, recentStarts[slot], recentEnds[slot])) {
            recentStarts[slot] = start;
            recentEnds[slot] = end;
            recent[slot] = new ScenarioNode.Text(Texts.clean(decode(start, end)), line);
        } else if (known.line() != line) {
            recent[slot] = new ScenarioNode.Text(known.text(), line);
        }
        return recent[slot];
    }

    private String decode(int start, int end) {
        String decoded = new String(text, start, end - start, StandardCharsets.UTF_8);
        for (int k = 0; k < decoded.length(); k++) {
            expect(isOrdinary(decoded.charAt(k)));
        }
        return decoded;
    }

    private ScenarioNode sequence(int from, int first) {
        List<ScenarioNode> items = top == from + 1 ? List.of(open[from]) : List.of(Arrays.copyOfRange(open, from, top));
        top = from;
        return new ScenarioNode.Sequence(items, first);
    }

    private ScenarioNode mapping(int from, int depth, int first) {
        ScenarioNode[] values = new ScenarioNode[(top - from) / 2];
        ScenarioNode.Mapping last = lastMaps[depth];
        List<String> keys = last == null ? List.of() : last.keys();
        boolean same = keys.size() == values.length;
        for (int k = 0; k < values.length; k++) {
            values[k] = open[from + 2 * k + 1];
            same = same
                    && open[from + 2 * k] instanceof ScenarioNode.Text key
                    && key.text().equals(keys.get(k));
        }
        lastMaps[depth] = new ScenarioNode.Mapping(same ? keys : keys(from), List.of(values), first);
        top = from;
        return lastMaps[depth];
    }

    private List<String> keys(int from) {
        String[] keys = new String[(top - from) / 2];
        for (int k = 0; k < keys.length; k++) {
            expect(open[from + 2 * k] instanceof ScenarioNode.Scalar);
            keys[k] = ((ScenarioNode.Scalar) open[from + 2 * k]).text();
        }
        expect(new HashSet<>(Arrays.asList(keys)).size() == keys.length);
        return List.of(keys);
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
        expect(line > before || at == text.length);
    }

    /** Moves past blanks, comments and the ends of lines. */
    private void skipBlanks() {
        for (; at < text.length; at++) {
            byte c = text[at];
            if (c == '\n') {
                line++;
                lineStart = at + 1;
            } else if (c == '\r') {
                expect(charAt(at + 1) == '\n');
            } else if (c == '#' && (at == 0 || isSpace(charAt(at - 1)))) {
                skipComment();
            } else if (c != ' ') {
                return;
            }
        }
    }

    /** Moves to the last character of a comment. */
    private void skipComment() {
        int start = at;
        while (at + 1 < text.length && text[at + 1] != '\n' && text[at + 1] != '\r') {
            at++;
        }
        decode(start, at + 1);
    }

    /** Returns the column from 0, or -1 at the end of the text. */
    private int column() {
        return at < text.length ? at - lineStart : -1;
    }

    private boolean isThrice(char c) {
        return charAt(at) == c && charAt(at + 1) == c && charAt(at + 2) == c;
    }

    private boolean isDash() {
        return charAt(at) == '-' && isSpace(charAt(at + 1));
    }

    private char charAt(int index) {
        return index < text.length ? (char) (text[index] & 0xFF) : END;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\n' || c == '\r' || c == END;
    }

    /** Returns whether a character is printable, and no version of YAML takes it for the end of a line. */
    private static boolean isOrdinary(char c) {
        return c < 0x7F ? c >= ' ' : c > 0xA0 && c < 0xFEFF && c != 0x2028 && c != 0x2029;
    }

    private static void expect(boolean usual) {
        if (!usual) {
            throw new Unusual();
        }
    }
}
