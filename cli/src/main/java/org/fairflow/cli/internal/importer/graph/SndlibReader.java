package org.fairflow.cli.internal.importer.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.DecimalMark;

/** Reads SNDlib networks and traffic matrices, in the native format and in XML. */
public final class SndlibReader {
    private final Inventory inventory;
    private final List<Demand> demands = new ArrayList<>();
    private String unit = "";

    public SndlibReader(Inventory inventory) {
        this.inventory = inventory;
    }

    public void readXml(Element network) {
        declareUnit(network.optional("meta", "unit"), network.place());
        network.all("networkStructure", "nodes", "node")
                .forEach(node -> inventory.nodes.putIfAbsent(node.required("id"), ""));
        for (Element link : network.all("networkStructure", "links", "link")) {
            String installed = link.optional("preInstalledModule", "capacity");
            addLink(
                    link.required("id"),
                    link.required("source"),
                    link.required("target"),
                    installed.isEmpty() ? "0" : installed,
                    link.place());
        }
        for (Element demand : network.all("demands", "demand")) {
            List<List<String>> routes = addDemand(
                    demand.required("id"),
                    demand.required("source"),
                    demand.required("target"),
                    demand.required("demandValue"),
                    demand.place());
            for (Element path : demand.all("admissiblePaths", "admissiblePath")) {
                routes.add(path.all("linkId").stream().map(Element::text).toList());
            }
        }
        inventory.demands.addAll(demands);
    }

    public void readNative(String file, String text) {
        Tokens tokens = new Tokens(file, text, "()");
        if (tokens.takes('?')) {
            tokens.skipLine();
        }
        while (tokens.hasNext()) {
            String section = tokens.word().toUpperCase(Locale.ROOT);
            tokens.expect('(');
            switch (section) {
                case "META" -> readMeta(tokens);
                case "NODES" -> readNodes(tokens);
                case "LINKS" -> readLinks(tokens);
                case "DEMANDS" -> readDemands(tokens);
                case "ADMISSIBLE_PATHS" -> readPaths(tokens);
                default ->
                    throw new InvalidInputException(tokens.place() + ": unknown section '" + section
                            + "'; a network has META, NODES, LINKS, DEMANDS and ADMISSIBLE_PATHS");
            }
        }
        inventory.demands.addAll(demands);
    }

    private void readMeta(Tokens tokens) {
        while (!tokens.takes(')')) {
            int line = tokens.line();
            String key = tokens.word();
            if (key.equalsIgnoreCase("unit") && tokens.takes('=') && tokens.line() == line) {
                declareUnit(tokens.word(), tokens.place());
            } else if (tokens.line() == line) {
                tokens.skipLine();
            }
        }
    }

    private void readNodes(Tokens tokens) {
        while (!tokens.takes(')')) {
            inventory.nodes.putIfAbsent(tokens.word(), "");
            if (tokens.takes('(')) {
                tokens.skipGroup();
            }
        }
    }

    private void readLinks(Tokens tokens) {
        while (!tokens.takes(')')) {
            String place = tokens.place();
            String id = tokens.word();
            List<String> ends = ends(tokens);
            addLink(id, ends.get(0), ends.get(1), tokens.word(), place);
            while (!tokens.takes('(')) {
                tokens.word(); // costs
            }
            tokens.skipGroup(); // modules that could be bought
        }
    }

    private void readDemands(Tokens tokens) {
        while (!tokens.takes(')')) {
            String place = tokens.place();
            String id = tokens.word();
            List<String> ends = ends(tokens);
            tokens.word(); // routing unit
            addDemand(id, ends.get(0), ends.get(1), tokens.word(), place);
            tokens.word(); // longest path
        }
    }

    private void readPaths(Tokens tokens) {
        Map<String, Demand> byName = new HashMap<>();
        demands.forEach(demand -> byName.put(demand.name(), demand));
        while (!tokens.takes(')')) {
            String id = tokens.word();
            Demand demand = byName.get(id);
            if (demand == null) {
                throw new InvalidInputException(
                        tokens.place() + ": paths are given for '" + id + "', which is not a demand; remove them");
            }
            tokens.expect('(');
            while (!tokens.takes(')')) {
                tokens.word(); // the path's id
                demand.routes().add(group(tokens));
            }
        }
    }

    private static List<String> ends(Tokens tokens) {
        String place = tokens.place();
        List<String> ends = group(tokens);
        if (ends.size() != 2) {
            throw new InvalidInputException(place + ": found " + ends.size() + " ends; write ( source target )");
        }
        return ends;
    }

    private static List<String> group(Tokens tokens) {
        List<String> words = new ArrayList<>();
        for (tokens.expect('('); !tokens.takes(')'); ) {
            words.add(tokens.word());
        }
        return words;
    }

    private void declareUnit(String written, String place) {
        if (written.isEmpty()) {
            return;
        }
        String upper = written.toUpperCase(Locale.ROOT);
        if (!upper.matches("[KMG]?BITS?PERSEC")) {
            throw new InvalidInputException(place + ": unknown unit '" + written + "'; write MBITPERSEC or BITSPERSEC");
        }
        unit = upper.substring(0, upper.indexOf("BIT")) + "bit/s";
        inventory.declaredUnit = inventory.declaredUnit.isEmpty() ? unit : inventory.declaredUnit;
    }

    private void addLink(String id, String source, String target, String installed, String place) {
        Amount capacity = Amount.parse(installed, DecimalMark.POINT, unit, place);
        inventory.addBetweenDeclared(new Inventory.Edge(
                id,
                source,
                target,
                Inventory.Direction.UNSTATED,
                capacity.quantity().number().signum() == 0 ? null : capacity,
                place));
    }

    /** Adds a demand, and returns its routes to fill. */
    private List<List<String>> addDemand(String id, String source, String target, String value, String place) {
        List<List<String>> routes = new ArrayList<>();
        demands.add(new Demand(
                id,
                source,
                target,
                routes,
                Map.of("load", Amount.parse(value, DecimalMark.POINT, unit, place)),
                place));
        return routes;
    }
}
