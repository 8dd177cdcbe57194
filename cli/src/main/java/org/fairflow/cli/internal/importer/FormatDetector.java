package org.fairflow.cli.internal.importer;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairflow.cli.internal.importer.graph.Element;
import org.fairflow.cli.internal.importer.graph.GraphReader;
import org.fairflow.cli.internal.importer.graph.SndlibReader;
import org.fairflow.cli.internal.importer.graph.XmlParser;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.table.TableReader;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.text.TextFile;

/** Tells the format of each file by its content, and reads it. */
final class FormatDetector {
    private static final int SNIFFED = 1 << 16;
    private static final Pattern GML = Pattern.compile("(?im)^\\h*graph\\s*\\[");
    private static final Pattern SNDLIB = Pattern.compile("(?m)^\\h*(\\?SNDlib|(NODES|LINKS|DEMANDS)\\h*\\(\\h*$)");
    private static final Pattern DECLARED =
            Pattern.compile("\\A\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i)utf)([A-Za-z][\\w-]*)");

    private FormatDetector() {}

    /** Reads all the files. A separate traffic matrix replaces the demands that came with a network. */
    static Inventory read(List<Path> files, Consumer<String> warnings) {
        Inventory inventory = new Inventory(warnings);
        List<Inventory.Demand> withTopology = new ArrayList<>();
        for (Path file : files) {
            int edges = inventory.edges.size();
            int demands = inventory.demands.size();
            read(TextFile.of(file, ScenarioText.MOST_BYTES), inventory);
            if (inventory.edges.size() > edges) {
                List<Inventory.Demand> own = inventory.demands.subList(demands, inventory.demands.size());
                withTopology.addAll(own);
                own.clear();
            }
        }
        if (inventory.demands.isEmpty()) {
            inventory.demands.addAll(withTopology);
        } else if (!withTopology.isEmpty()) {
            warnings.accept(
                    "the traffic matrix replaces the " + withTopology.size() + " demands in the network's file");
        }
        return inventory;
    }

    private static void read(TextFile opened, Inventory inventory) {
        TextFile file = opened;
        String text = file.read();
        Matcher declared = DECLARED.matcher(text);
        if (!file.warnings().isEmpty() && declared.find() && Charset.isSupported(declared.group(1))) {
            file = file.in(Charset.forName(declared.group(1)));
            text = file.read();
        }
        file.warnings().forEach(inventory.warnings);
        String start = text.substring(0, Math.min(text.length(), SNIFFED)).stripLeading();
        if (start.startsWith("<")) {
            readXml(XmlParser.parse(file.name(), text).children().get(0), inventory);
        } else if (SNDLIB.matcher(start).find()) {
            new SndlibReader(inventory).readNative(file.name(), text);
        } else if (GML.matcher(start).find()) {
            GraphReader.readGml(file.name(), text, inventory);
        } else {
            new TableReader(file, inventory).read();
        }
    }

    private static void readXml(Element root, Inventory inventory) {
        switch (root.name().toLowerCase(Locale.ROOT)) {
            case "graphml" -> GraphReader.readGraphMl(root, inventory);
            case "network" -> new SndlibReader(inventory).readXml(root);
            default ->
                throw new InvalidInputException(root.place() + ": the XML starts with <" + root.name()
                        + ">; import takes GraphML or an SNDlib <network>");
        }
    }
}
