package org.fairflow.cli.internal.importer.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.engine.internal.text.Texts;

/** A node of an XML, GML or JSON document. Attributes are children like any other, and names match in any letter case. */
final class Element {
    private static final int MOST_DEPTH = 64;

    private final String name;
    private final String file;
    private final int line;
    private final int depth;
    private final StringBuilder text = new StringBuilder(0);
    private final List<Element> children = new ArrayList<>(0);

    private Element(String name, String file, int line, int depth) {
        this.name = name;
        this.file = file;
        this.line = line;
        this.depth = depth;
    }

    static Element document(String file) {
        return new Element("file", file, 1, 0);
    }

    Element add(String childName, int childLine) {
        Element child = new Element(childName, file, childLine, depth + 1);
        if (child.depth > MOST_DEPTH) {
            throw new LimitException(child.place() + ": the file is nested more than " + MOST_DEPTH
                    + " deep, which is past the limit; check that it describes a network");
        }
        children.add(child);
        return child;
    }

    /** Adds an attribute on this element's line. */
    void put(String childName, String value) {
        add(childName, line).append(value);
    }

    void append(String more) {
        text.append(more);
    }

    String name() {
        return name;
    }

    String file() {
        return file;
    }

    String place() {
        return file + ", line " + line;
    }

    String text() {
        return Texts.clean(text.toString());
    }

    List<Element> children() {
        return children;
    }

    /** Returns the elements at a path of names below this one. */
    List<Element> all(String... path) {
        List<Element> found = List.of(this);
        for (String step : path) {
            found = found.stream()
                    .flatMap(element -> element.children.stream())
                    .filter(child -> child.name.equalsIgnoreCase(step))
                    .toList();
        }
        return found;
    }

    /** Returns the first element of a name at any depth below this one. */
    Optional<Element> descendant(String wanted) {
        for (Element child : children) {
            Optional<Element> found =
                    child.name.equalsIgnoreCase(wanted) ? Optional.of(child) : child.descendant(wanted);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Returns the one graph that this element holds. */
    Element onlyGraph() {
        List<Element> graphs = all("graph");
        if (graphs.size() != 1) {
            throw new InvalidInputException(
                    place() + ": the file holds " + graphs.size() + " graphs; keep exactly one");
        }
        return graphs.get(0);
    }

    /** Returns the text of the first element at a path, or an empty string. */
    String optional(String... path) {
        List<Element> found = all(path);
        return found.isEmpty() ? "" : found.get(0).text();
    }

    String required(String child) {
        String value = optional(child);
        if (value.isEmpty()) {
            throw new InvalidInputException(place() + ": the " + name + " has no " + child + "; add one");
        }
        return value;
    }
}
