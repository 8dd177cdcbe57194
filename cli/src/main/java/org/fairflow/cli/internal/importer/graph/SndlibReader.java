package org.fairflow.cli.internal.importer.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.cli.internal.importer.inventory.Inventory.Edge;
import org.fairflow.cli.internal.importer.inventory.Inventory.Position;
import org.fairflow.cli.internal.importer.inventory.LinkModel;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.DecimalMark;
import org.jspecify.annotations.Nullable;

/** Reads SNDlib networks, traffic matrices and models, in the native format and in XML. */
final class SndlibReader {
    private static final Pattern TYPE = Pattern.compile("(?i)\\?SNDlib[^\\r\\n]*type:\\h*(\\w+)");
    private static final Pattern NUMBER = Pattern.compile("(?i)[-+]?[\\d.]+(e[-+]?\\d+)?|UNLIMITED");
    private static final String LINK_FORM =
            "id ( source target ) capacity capacityCost routingCost setupCost ( modules )";
    private static final String DEMAND_FORM = "id ( source target ) routingUnit value maxPathLength";

    private final Inventory inventory;
    private final Map<String, Demand> demands = new HashMap<>();
    private String unit = "";
    private int multiplied;
    private int hopLimited;

    SndlibReader(Inventory inventory) {
        this.inventory = inventory;
    }

    void readXml(Element network) {
        declareUnit(network.optional("meta", "unit"), network.place());
        for (Element node : network.all("networkStructure", "nodes", "node")) {
            addNode(
                    node.required("id"),
                    List.of(node.optional("coordinates", "x"), node.optional("coordinates", "y")),
                    node.place());
        }
        for (Element link : network.all("networkStructure", "links", "link")) {
            addLink(
                    link.required("id"),
                    List.of(link.required("source"), link.required("target")),
                    link.optional("preInstalledModule", "capacity"),
                    link.optional("routingCost"),
                    link.place());
        }
        for (Element element : network.all("demands", "demand")) {
            Demand demand = addDemand(
                    element.required("id"),
                    List.of(element.required("source"), element.required("target")),
                    List.of(
                            element.optional("routingUnit"),
                            element.required("demandValue"),
                            element.optional("maxPathLength")),
                    element.place());
            for (Element path : element.all("admissiblePaths", "admissiblePath")) {
                demand.routes()
                        .add(path.all("linkId").stream().map(Element::text).toList());
            }
        }
        finish(network.file());
    }

    void readNative(String file, String text) {
        Matcher type = TYPE.matcher(text);
        String kind = type.find() ? type.group(1).toLowerCase(Locale.ROOT) : "network";
        if (kind.equals("model")) {
            declareModel(setting(text, "LINK_MODEL"), setting(text, "DEMAND_MODEL"), file);
            return;
        }
        if (!kind.equals("network")) {
            throw new InvalidInputException(file + ": this is an SNDlib " + kind + "; give the network's file");
        }
        Tokens tokens = new Tokens(file, text, "()");
        if (tokens.takes('?')) {
            tokens.skipLine();
        }
        while (tokens.hasNext()) {
            String place = tokens.place();
            String section = tokens.word().toUpperCase(Locale.ROOT);
            Consumer<Tokens> entry = switch (section) {
                case "META" -> this::readMeta;
                case "NODES" -> this::readNode;
                case "LINKS" -> this::readLink;
                case "DEMANDS" -> this::readDemand;
                case "ADMISSIBLE_PATHS" -> this::readPaths;
                default ->
                    throw new InvalidInputException(place + ": unknown section '" + section
                            + "'; a network has META, NODES, LINKS, DEMANDS and ADMISSIBLE_PATHS");
            };
            for (tokens.expect('('); !tokens.takes(')'); ) {
                entry.accept(tokens);
            }
        }
        finish(file);
    }

    private static String setting(String text, String name) {
        Matcher setting =
                Pattern.compile("(?im)^\\h*" + name + "\\h*=\\h*(\\w+)").matcher(text);
        return setting.find() ? setting.group(1) : "";
    }

    void declareModel(String linkModel, String demandModel, String place) {
        inventory.declaredModel = Messages.constant(LinkModel.class, linkModel)
                .orElseThrow(() -> new InvalidInputException(
                        place + ": the link model is '" + linkModel + "'; write DIRECTED, BIDIRECTED or UNDIRECTED"));
        if (demandModel.equalsIgnoreCase("UNDIRECTED") && inventory.declaredModel != LinkModel.UNDIRECTED) {
            throw new InvalidInputException(
                    place + ": undirected demands need undirected links; change one of the models");
        }
    }

    private void readMeta(Tokens tokens) {
        int line = tokens.line();
        String key = tokens.word();
        if (key.matches("(?i)unit=.+")) {
            declareUnit(key.substring("unit=".length()), tokens.place());
        } else if (((key.equalsIgnoreCase("unit") && tokens.takes('=')) || key.equalsIgnoreCase("unit="))
                && tokens.line() == line) {
            String place = tokens.place();
            declareUnit(tokens.word(), place);
        } else if (tokens.line() == line) {
            tokens.skipLine();
        }
    }

    private void readNode(Tokens tokens) {
        String place = tokens.place();
        String id = tokens.word();
        addNode(id, tokens.takes('(') ? rest(tokens) : List.of(), place);
        while (tokens.takes('(')) {
            tokens.skipGroup(); // designs and options
        }
    }

    private void readLink(Tokens tokens) {
        String place = tokens.place();
        String id = tokens.word();
        List<String> ends = ends(tokens, place);
        List<String> numbers = numbers(tokens, 4, "link '" + id + "'", LINK_FORM, place);
        addLink(id, ends, numbers.get(0), numbers.get(2), place);
        while (tokens.takes('(')) {
            tokens.skipGroup(); // modules that could be bought
        }
    }

    private void readDemand(Tokens tokens) {
        String place = tokens.place();
        String id = tokens.word();
        List<String> ends = ends(tokens, place);
        addDemand(id, ends, numbers(tokens, 3, "demand '" + id + "'", DEMAND_FORM, place), place);
    }

    /** Reads the numbers that end an entry. Those of a link may stop short at its modules. */
    private static List<String> numbers(Tokens tokens, int count, String what, String form, String place) {
        List<String> numbers = new ArrayList<>();
        while (numbers.size() < count && NUMBER.matcher(tokens.peek()).matches()) {
            numbers.add(tokens.word());
        }
        boolean sameLine = tokens.place().equals(place);
        if (numbers.size() < count
                && !(form.equals(LINK_FORM)
                        && !numbers.isEmpty()
                        && sameLine
                        && tokens.peek().isEmpty())) {
            String found = sameLine && !tokens.peek().isEmpty() ? " before '" + tokens.peek() + "'" : "";
            throw new InvalidInputException(place + ": " + what + " has " + numbers.size() + " of its " + count
                    + " numbers" + found + "; write " + form
                    + (form.equals(LINK_FORM) ? ", with 0 0 0 0 ( ) if it has no capacity" : ""));
        }
        numbers.addAll(Collections.nCopies(count - numbers.size(), ""));
        return numbers;
    }

    private void readPaths(Tokens tokens) {
        String place = tokens.place();
        String id = tokens.word();
        Demand demand = demands.get(id);
        if (demand == null) {
            throw new InvalidInputException(
                    place + ": paths are given for '" + id + "', which is not a demand; remove them");
        }
        for (tokens.expect('('); !tokens.takes(')'); ) {
            tokens.word(); // the path's id
            tokens.expect('(');
            demand.routes().add(rest(tokens));
        }
    }

    private static List<String> ends(Tokens tokens, String place) {
        tokens.expect('(');
        List<String> ends = rest(tokens);
        if (ends.size() != 2) {
            throw new InvalidInputException(place + ": found " + ends.size() + " ends; write ( source target )");
        }
        return ends;
    }

    /** Reads the words up to the bracket that closes the one just taken. */
    private static List<String> rest(Tokens tokens) {
        List<String> words = new ArrayList<>();
        while (!tokens.takes(')')) {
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

    private void addNode(String id, List<String> position, String place) {
        inventory.nodes.putIfAbsent(id, "");
        if (position.size() == 2 && !position.contains("")) {
            inventory.positions.putIfAbsent(
                    id,
                    new Position(
                            new Amount(position.get(0), DecimalMark.POINT, "", place),
                            new Amount(position.get(1), DecimalMark.POINT, "", place)));
        }
    }

    private void addLink(String id, List<String> ends, String installed, String routingCost, String place) {
        inventory.addBetweenDeclared(new Edge(
                id,
                ends.get(0),
                ends.get(1),
                null,
                unlessZero(installed, unit, place),
                unlessZero(routingCost, "", place),
                List.of(),
                "",
                place));
    }

    private static @Nullable Amount unlessZero(String text, String unit, String place) {
        Amount amount = new Amount(text, DecimalMark.POINT, unit, place);
        return text.isEmpty() || amount.quantity().number().signum() == 0 ? null : amount;
    }

    /** Adds a demand from its routing unit, which is the capacity that one unit of it takes, its value and its hop limit. */
    private Demand addDemand(String id, List<String> ends, List<String> numbers, String place) {
        Amount load = new Amount(numbers.get(1), DecimalMark.POINT, unit, place);
        Amount routingUnit = unlessZero(numbers.get(0), "", place);
        if (routingUnit != null && routingUnit.quantity().number().compareTo(BigDecimal.ONE) != 0) {
            load = load.withNumber(
                    load.quantity().number().multiply(routingUnit.quantity().number()));
            multiplied++;
        }
        hopLimited += numbers.get(2).matches("[1-9].*") ? 1 : 0;
        Demand demand = Demand.between(id, ends.get(0), ends.get(1), load);
        demands.put(id, demand);
        inventory.demands.add(demand);
        return demand;
    }

    private void finish(String file) {
        if (multiplied > 0) {
            inventory.warn(file + ": multiplying the value of " + Inventory.count(multiplied, "demand")
                    + " by the routing unit, which is not 1");
        }
        if (hopLimited > 0) {
            inventory.warn(
                    file + ": ignoring the limit on the path's length of " + Inventory.count(hopLimited, "demand"));
        }
    }
}
