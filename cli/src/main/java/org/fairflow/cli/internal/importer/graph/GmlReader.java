package org.fairflow.cli.internal.importer.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;

/** Reads GML. JGraphT's importer is not used, since it rejects the Topology Zoo's files that give edges string ids. */
final class GmlReader {
    private static final Pattern ENTITY = Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|(\\w{2,8}));");
    private static final Map<String, Integer> MARKUP =
            Map.of("amp", (int) '&', "quot", (int) '"', "lt", (int) '<', "gt", (int) '>', "apos", (int) '\'');

    /** The names of the characters of ISO 8859-1 from 160 on, by which GML writes them. */
    private static final List<String> LATIN_1 = List.of("""
            nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr
            deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest
            Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml
            ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig
            agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml
            eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml""".split("\\s+"));

    private static final int FIRST_LATIN_1 = 160;

    private GmlReader() {}

    static void read(String file, String text, Inventory inventory) {
        Set<String> unknown = new LinkedHashSet<>();
        Element document = parse(file, text, unknown);
        Element graph = document.onlyGraph();
        if (!unknown.isEmpty()) {
            inventory.warn(file + ": keeping the unknown entities " + Messages.list(unknown) + " as they are written");
        }
        String directed = graph.optional("directed").toLowerCase(Locale.ROOT);
        if (!List.of("", "0", "1", "false", "true").contains(directed)) {
            throw new InvalidInputException(
                    graph.all("directed").get(0).place() + ": directed is '" + directed + "'; write 0 or 1");
        }
        boolean oneWay = directed.equals("1") || directed.equals("true");
        boolean drawn = document.optional("Creator").equalsIgnoreCase("yFiles");
        GraphBuilder builder = new GraphBuilder(file, inventory);
        Set<String> ends = new HashSet<>();
        graph.all("edge").forEach(edge -> ends.addAll(List.of(edge.required("source"), edge.required("target"))));
        for (Element node : graph.all("node")) {
            String id = node.required("id");
            if (!node.all("graph").isEmpty()) {
                throw new InvalidInputException(node.place() + ": the node holds a graph of its own; ungroup it");
            }
            if (ends.contains(id) || !node.optional("isGroup").equals("1")) {
                node.put("label", node.optional("LabelGraphics", "text"));
                builder.addNode(id, node);
                String y = node.optional("graphics", "y");
                builder.place(id, node.optional("graphics", "x"), drawn ? GraphBuilder.upwards(y) : y, node);
            }
        }
        for (Element edge : graph.all("edge")) {
            if (drawn && !edge.all("graphics").isEmpty()) {
                builder.addDrawnEdge(
                        edge, oneWay, hasArrow(edge, "sourceArrow", "first"), hasArrow(edge, "targetArrow", "last"));
            } else {
                builder.addEdge(edge, edge.required("source"), edge.required("target"), oneWay);
            }
        }
        builder.finish();
    }

    private static boolean hasArrow(Element edge, String attribute, String end) {
        return !List.of("", "none").contains(edge.optional("graphics", attribute))
                || List.of(end, "both").contains(edge.optional("graphics", "arrow"));
    }

    private static Element parse(String file, String text, Set<String> unknownEntities) {
        Tokens tokens = new Tokens(file, text, "[]");
        Element document = Element.document(file);
        Deque<Element> open = new ArrayDeque<>(List.of(document));
        while (open.size() > 1 || tokens.hasNext()) {
            if (open.size() > 1 && tokens.takes(']')) {
                open.pop();
                continue;
            }
            int line = tokens.line();
            String key = tokens.word();
            if (key.isEmpty() || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
                throw new InvalidInputException(file + ", line " + line + ": found '" + key
                        + "' where a key should be; give each key one value, in quotes if it has blanks");
            }
            Element element = open.element().add(key, line);
            if (tokens.takes('[')) {
                open.push(element);
            } else {
                element.append(unescaped(tokens.word(), unknownEntities));
            }
        }
        return document;
    }

    private static String unescaped(String text, Set<String> unknown) {
        return ENTITY.matcher(text).replaceAll(match -> {
            String name = match.group(3);
            int code = match.group(1) != null
                    ? Integer.parseInt(match.group(1))
                    : name == null
                            ? Integer.parseInt(match.group(2), 16)
                            : LATIN_1.contains(name)
                                    ? FIRST_LATIN_1 + LATIN_1.indexOf(name)
                                    : MARKUP.getOrDefault(name, -1);
            if (!Character.isValidCodePoint(code) || Character.getType(code) == Character.SURROGATE) {
                unknown.add(match.group());
                return Matcher.quoteReplacement(match.group());
            }
            return Matcher.quoteReplacement(Character.toString(code));
        });
    }
}
