package org.fairflow.cli.internal.importer.graph;

import java.util.Locale;
import java.util.regex.Pattern;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.core.InvalidInputException;

/** Tells a graph format by its content, and reads it. */
public final class GraphFormats {
    private static final int SNIFFED = 1 << 16;
    private static final Pattern GML = Pattern.compile("(?im)^\\h*graph[\\s\\h]*\\[|\\sgraph\\s*\\[\\s*\\w+[\\s\\[]");
    private static final Pattern SNDLIB = Pattern.compile("(?m)^\\h*(\\?SNDlib|(NODES|LINKS|DEMANDS)\\h*\\(\\h*$)");
    private static final Pattern REPETITA = Pattern.compile("(?i)(NODES|DEMANDS)\\h+\\d+\\h*(\\R|$)");
    private static final Pattern JSON = Pattern.compile("(//.*\\s*){0,9}(\\{\\s*[\"}/]|\\[\\s*[{\\[])");
    private static final Pattern DOT = Pattern.compile("(?im)^\\h*(strict\\h+)?(di)?graph(\\h+[^\\[{\\n]*)?\\s*\\{");
    private static final Pattern SCENARIO = Pattern.compile("(?m)^(links|classes):\\h*($|\\[|#)");

    private GraphFormats() {}

    /** Reads a file into the inventory, and returns false if it is in none of the formats. */
    public static boolean read(String file, String text, Inventory inventory) {
        String start = text.substring(0, Math.min(text.length(), SNIFFED)).stripLeading();
        if (start.startsWith("<")) {
            readXml(XmlParser.parse(file, text).children().get(0), inventory);
        } else if (JSON.matcher(start).lookingAt()) {
            NodeLinkReader.read(file, text, inventory);
        } else if (SNDLIB.matcher(start).find()) {
            new SndlibReader(inventory).readNative(file, text);
        } else if (REPETITA.matcher(start).lookingAt()) {
            new RepetitaReader(file, text, inventory).read();
        } else if (DOT.matcher(start).find()) {
            throw new InvalidInputException(
                    file + ": this is a Graphviz file, which import does not read; convert it to GML with gv2gml");
        } else if (GML.matcher(start).find()) {
            GmlReader.read(file, text, inventory);
        } else if (SCENARIO.matcher(start).find()) {
            throw NodeLinkReader.isScenario(file);
        } else {
            return false;
        }
        return true;
    }

    private static void readXml(Element root, Inventory inventory) {
        switch (root.name().toLowerCase(Locale.ROOT)) {
            case "graphml" -> new GraphMlReader(root, inventory).read();
            case "network" -> new SndlibReader(inventory).readXml(root);
            case "model" ->
                new SndlibReader(inventory)
                        .declareModel(root.optional("linkModel"), root.optional("demandModel"), root.place());
            default ->
                throw new InvalidInputException(root.place() + ": the XML starts with <" + root.name()
                        + ">; import takes GraphML or an SNDlib <network>, so export one of those");
        }
    }
}
