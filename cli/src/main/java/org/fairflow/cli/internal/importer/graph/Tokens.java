package org.fairflow.cli.internal.importer.graph;

import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.Texts;

/** The words, quoted strings and brackets of GML and of SNDlib's native format. A {@code #} starts a comment. */
final class Tokens {
    private final String file;
    private final String text;
    private final String brackets;
    private int at;
    private int line = 1;

    Tokens(String file, String text, String brackets) {
        this.file = file;
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
        this.brackets = brackets;
    }

    boolean hasNext() {
        while (at < text.length() && (Texts.isBlank(text.charAt(at)) || text.charAt(at) == '#')) {
            if (text.charAt(at) == '#') {
                skipLine();
            } else {
                advance();
            }
        }
        return at < text.length();
    }

    void skipLine() {
        while (at < text.length() && text.charAt(at) != '\n') {
            at++;
        }
    }

    /** Takes the bracket if it comes next. */
    boolean takes(char bracket) {
        boolean found = hasNext() && text.charAt(at) == bracket;
        at += found ? 1 : 0;
        return found;
    }

    /** Returns the next word without taking it, or an empty string before a bracket or the end. */
    String peek() {
        hasNext();
        int end = at;
        while (end < text.length() && !endsWord(text.charAt(end))) {
            end++;
        }
        return text.substring(at, end);
    }

    void expect(char bracket) {
        if (!takes(bracket)) {
            throw fault("expected '" + bracket + "'");
        }
    }

    /** Returns the next word, or the content of the next quoted string. */
    String word() {
        if (!hasNext() || brackets.indexOf(text.charAt(at)) >= 0) {
            throw fault(
                    hasNext()
                            ? "expected a name or a number before '" + text.charAt(at) + "'"
                            : "the file ends too early");
        }
        boolean quoted = takes('"');
        int start = at;
        int opened = line;
        while (at < text.length() && (quoted ? text.charAt(at) != '"' : !endsWord(text.charAt(at)))) {
            advance();
        }
        String word = text.substring(start, at);
        if (quoted && !takes('"')) {
            throw new InvalidInputException(file + ", line " + opened + ": a quote is never closed; close it");
        }
        return Texts.clean(word);
    }

    /** Skips to after the bracket that closes the one just taken. */
    void skipGroup() {
        for (int open = 1; open > 0; advance()) {
            if (!hasNext()) {
                throw fault("the file ends too early");
            }
            open += text.charAt(at) == brackets.charAt(0) ? 1 : text.charAt(at) == brackets.charAt(1) ? -1 : 0;
        }
    }

    int line() {
        hasNext();
        return line;
    }

    String place() {
        return file + ", line " + line();
    }

    private boolean endsWord(char c) {
        return Texts.isBlank(c) || brackets.indexOf(c) >= 0;
    }

    private void advance() {
        line += text.charAt(at++) == '\n' ? 1 : 0;
    }

    private InvalidInputException fault(String problem) {
        return new InvalidInputException(
                place() + ": " + problem + "; check the brackets and quotes, and that the file is whole");
    }
}
