package org.fairflow.cli.internal.importer;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairflow.cli.internal.importer.graph.GraphFormats;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.cli.internal.importer.inventory.LinkModel;
import org.fairflow.cli.internal.importer.table.Tables;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.text.InputFile;
import org.fairflow.engine.internal.text.TextFile;

/** Reads the files of an import, each in the format that its content shows. */
final class ImportFiles {
    private static final Pattern DECLARED =
            Pattern.compile("\\A\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i)utf)([A-Za-z][\\w-]*)");

    private ImportFiles() {}

    /** Reads all the files. A separate traffic matrix replaces the demands that came with a network. */
    static void read(List<Path> files, Inventory inventory) {
        Tables tables = new Tables(inventory);
        List<Demand> withTopology = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (Path path : files) {
            if (!seen.add(path.toAbsolutePath().normalize())) {
                throw new InvalidInputException(
                        path + ": the file is named twice, which would double it; name it once");
            }
            InputFile file = InputFile.of(path, ScenarioText.MOST_BYTES);
            if (file.isZip()) {
                tables.addWorkbook(file);
            } else {
                withTopology.addAll(readText(file, tables, inventory));
            }
        }
        tables.read();
        inventory.headings.checkAllMet();
        if (inventory.demands.isEmpty()) {
            inventory.demands.addAll(withTopology);
        } else if (!withTopology.isEmpty()) {
            inventory.warn("the traffic matrix replaces the " + Inventory.count(withTopology.size(), "demand")
                    + " in the network's file");
        }
    }

    /** Reads a graph file or notes a table, and takes out and returns the demands of a file that also has links. */
    private static List<Demand> readText(InputFile opened, Tables tables, Inventory inventory) {
        TextFile file = TextFile.of(opened);
        String text = file.read();
        Matcher declared = DECLARED.matcher(text);
        if (!file.warnings().isEmpty() && declared.find() && Charset.isSupported(declared.group(1))) {
            file = file.in(Charset.forName(declared.group(1)));
            text = file.read();
        }
        file.warnings().forEach(inventory::warn);
        int edges = inventory.edges.size();
        int demands = inventory.demands.size();
        LinkModel model = inventory.declaredModel;
        if (!GraphFormats.read(file.name(), text, inventory)) {
            tables.addText(file);
            return List.of();
        }
        List<Demand> own = inventory.demands.subList(demands, inventory.demands.size());
        if (inventory.edges.size() > edges) {
            List<Demand> taken = List.copyOf(own);
            own.clear();
            return taken;
        }
        if (own.isEmpty() && inventory.declaredModel == model) {
            throw new InvalidInputException(file.name() + ": the file has no links and no demands, so the graph or the"
                    + " matrix is empty; fill it in, or leave the file out");
        }
        return List.of();
    }
}
