package org.fairflow.engine.internal.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.Wildcard;

/** Reads a scenario of classes over links, schedules or a curved capacity set. */
final class NetworkReader {
    private NetworkReader() {}

    static Network read(Fields scenario, SizeReader sizes) {
        Network.Builder network = Network.builder().unit(scenario.units().unit());
        readSharing(scenario, network);
        readCapacity(scenario, network);
        scenario.items(Key.NODES).forEach(node -> readNode(new Fields(node), network));
        scenario.items(Key.EQUIPMENT).forEach(item -> readEquipment(new Fields(item), network));
        List<String> failed = scenario.find(Key.FAILED).map(Value::texts).orElse(List.of());
        boolean patterns = failed.stream().anyMatch(name -> name.contains("*"));
        network.failed(patterns ? List.of() : failed);
        scenario.find(Key.SPEED_TEST).ifPresent(test -> network.speedTest(test.threshold()));
        classes(scenario)
                .forEach(fields -> fields.describe(() -> network.trafficClass(name(fields), trafficClass -> {
                    readFlows(fields, trafficClass, sizes);
                    readWay(fields, trafficClass);
                })));
        return patterns ? failing(network.build(), failed) : network.build();
    }

    /** Fails the links that each pattern matches, unless it is the very name of a node or a risk group. */
    private static Network failing(Network intact, List<String> patterns) {
        List<String> links = intact.links().stream().map(Link::name).toList();
        Set<String> others = new HashSet<>();
        intact.nodes().forEach(node -> others.add(node.name()));
        intact.links().forEach(link -> others.addAll(link.riskGroups()));
        List<String> names = new ArrayList<>();
        for (String pattern : patterns) {
            List<String> found =
                    pattern.contains("*") && !others.contains(pattern) ? Wildcard.matching(pattern, links) : List.of();
            names.addAll(found.isEmpty() ? List.of(pattern) : found);
        }
        return intact.withFailed(names);
    }

    /** Returns the classes, each with the defaults of its plan. */
    static Stream<Fields> classes(Fields scenario) {
        Map<String, Fields> plans = new LinkedHashMap<>();
        for (Value item : scenario.items(Key.PLANS)) {
            Fields plan = new Fields(item);
            Value name = plan.get(Key.NAME);
            if (plans.put(name.text(), plan) != null) {
                throw item.fault("the name '" + name.text() + "' is used twice; give each its own name");
            }
        }
        return scenario.get(Key.CLASSES).items().stream().map(item -> withPlan(new Fields(item), plans));
    }

    private static Fields withPlan(Fields own, Map<String, Fields> plans) {
        if (!own.has(Key.PLAN)) {
            return own;
        }
        Value name = own.get(Key.PLAN);
        Fields plan = plans.get(name.text());
        if (plan == null) {
            throw name.fault(
                    plans.isEmpty()
                            ? "there is no plan '" + name.text() + "'; list it under a top-level 'plans:'"
                            : Messages.unknown("plan", name.text(), plans.keySet()));
        }
        return own.withDefaults(plan);
    }

    /** Returns the name of a link or a class. One that runs from node to node is by default named after them. */
    static String name(Fields item) {
        return item.has(Key.NAME) || !item.has(Key.FROM)
                ? item.get(Key.NAME).text()
                : item.get(Key.FROM).text() + "-" + item.get(Key.TO).text();
    }

    private static void readSharing(Fields scenario, Network.Builder network) {
        scenario.find(Key.SHARING).ifPresent(sharing -> network.sharing(sharing.constant(Sharing.class)));
        scenario.find(Key.ALPHA).ifPresent(alpha -> {
            if (!scenario.has(Key.SHARING)) {
                throw alpha.fault("has no effect under balanced fairness; add sharing: alpha-fair, or remove it");
            }
            network.alpha(alpha.number());
        });
    }

    private static void readCapacity(Fields scenario, Network.Builder network) {
        if (scenario.has(Key.SCHEDULES)) {
            scenario.items(Key.SCHEDULES).forEach(schedule -> network.schedule(schedule.numbersByName()));
        } else if (scenario.has(Key.ELLIPSOID)) {
            Fields ellipsoid = new Fields(scenario.get(Key.ELLIPSOID));
            network.ellipsoid(
                    ellipsoid.get(Key.EXPONENT).number(),
                    ellipsoid.get(Key.AXES).numbersByName());
        } else if (scenario.has(Key.BROADCAST)) {
            Fields broadcast = new Fields(scenario.get(Key.BROADCAST));
            network.broadcast(
                    broadcast.get(Key.BANDWIDTH).number(),
                    broadcast.get(Key.SNR_DB).numbersByName());
        } else {
            List<Value> links = scenario.get(Key.LINKS).items();
            links.forEach(link -> readLink(new Fields(link), network));
            checkNullNames(links);
        }
    }

    private static void readLink(Fields fields, Network.Builder network) {
        Consumer<Link.Builder> description = link -> describeLink(fields, link);
        if (!fields.has(Key.BETWEEN)) {
            fields.describe(() -> network.link(name(fields), description));
            return;
        }
        List<String> ends = fields.get(Key.BETWEEN).texts();
        if (ends.size() != 2) {
            throw fields.get(Key.BETWEEN).fault("must be two nodes, as in [ams, fra]");
        }
        fields.describe(() -> fields.find(Key.NAME)
                .ifPresentOrElse(
                        name -> network.between(name.text(), ends.get(0), ends.get(1), description),
                        () -> network.between(ends.get(0), ends.get(1), description)));
    }

    private static void describeLink(Fields fields, Link.Builder link) {
        link.capacity(fields.get(Key.CAPACITY).number());
        if (fields.has(Key.PARENT)) {
            link.parent(fields.get(Key.PARENT).text());
        }
        if (fields.has(Key.TYPE)) {
            link.type(fields.get(Key.TYPE).text());
        }
        if (fields.has(Key.RISK_GROUPS)) {
            link.riskGroups(fields.get(Key.RISK_GROUPS).texts());
        }
        if (fields.has(Key.FROM) || fields.has(Key.TO)) {
            link.endpoints(fields.get(Key.FROM).text(), fields.get(Key.TO).text());
        } else if (fields.has(Key.METRIC) && !fields.has(Key.BETWEEN)) {
            throw fields.get(Key.METRIC)
                    .fault("has no effect on a link that joins no nodes; add between, or from and to");
        }
        if (fields.has(Key.METRIC)) {
            link.metric(fields.get(Key.METRIC).number());
        }
    }

    /** Where a link is called null without quotes, a parent written the same way could be that link, or none. */
    private static void checkNullNames(List<Value> links) {
        for (Value link : links) {
            if (Items.child(link.node(), Key.NAME.spelling()) instanceof ScenarioNode.Null name
                    && links.stream()
                            .anyMatch(other -> !other.equals(link)
                                    && Items.child(other.node(), Key.PARENT.spelling())
                                            instanceof ScenarioNode.Null parent
                                    && parent.text().equals(name.text()))) {
                throw link.fault("a parent of " + name.text()
                        + " could mean this link or no parent; put the name in quotes wherever it means the link");
            }
        }
    }

    private static void readNode(Fields node, Network.Builder network) {
        String name = node.get(Key.NAME).text();
        if (!node.has(Key.POSITION)) {
            network.node(name);
            return;
        }
        List<Double> position = node.get(Key.POSITION).numbers();
        if (position.size() != 2) {
            throw node.get(Key.POSITION).fault("must be two numbers with decimal points, as in [4.9, 52.4]");
        }
        network.node(name, position.get(0), position.get(1));
    }

    private static void readEquipment(Fields item, Network.Builder network) {
        item.describe(() -> network.equipment(
                item.get(Key.TYPE).text(),
                item.get(Key.CAPACITY).number(),
                item.get(Key.PRICE).number()));
    }

    private static void readFlows(Fields fields, TrafficClass.Builder trafficClass, SizeReader sizes) {
        if (fields.has(Key.PLAN)) {
            trafficClass.plan(fields.get(Key.PLAN).text());
        }
        if (fields.has(Key.RATE_LIMIT)) {
            trafficClass.rateLimit(fields.get(Key.RATE_LIMIT).number());
        }
        if (fields.has(Key.SUBSCRIBERS)) {
            trafficClass.subscribers(fields.get(Key.SUBSCRIBERS).wholeNumber());
        }
        if (fields.has(Key.WEIGHT)) {
            trafficClass.weight(fields.get(Key.WEIGHT).number());
        }
        SizeReader.Sizes given = sizes.read(fields);
        trafficClass.sizeDistribution(given.distribution());
        if (given.mean().isPresent()) {
            trafficClass.meanSize(given.mean().getAsDouble());
        }
        if (fields.has(Key.SESSIONS)) {
            Fields sessions = new Fields(fields.get(Key.SESSIONS));
            sessions.describe(() -> trafficClass.sessions(
                    sessions.get(Key.MEAN_FLOWS).number(),
                    sessions.get(Key.THINK_TIME).number()));
        }
        readLoad(fields, trafficClass, given);
    }

    private static void readLoad(Fields fields, TrafficClass.Builder trafficClass, SizeReader.Sizes sizes) {
        if (fields.has(Key.LOAD)) {
            trafficClass.load(fields.get(Key.LOAD).number());
        } else if (fields.has(Key.LOAD_PER_SUBSCRIBER)) {
            Value lines = fields.find(Key.SUBSCRIBERS)
                    .orElseThrow(() -> fields.fault("has a load_per_subscriber but no subscribers; add their number"));
            trafficClass.subscribers(
                    lines.wholeNumber(), fields.get(Key.LOAD_PER_SUBSCRIBER).number());
        } else if (fields.has(Key.ERLANGS)) {
            Value limit = fields.find(Key.RATE_LIMIT)
                    .orElseThrow(() -> fields.fault("erlangs need a rate_limit to give a load; add one"));
            trafficClass.load(Decimals.times(nonNegative(fields.get(Key.ERLANGS)), limit.number()));
        } else if (fields.has(Key.ARRIVAL_RATE)) {
            trafficClass.load(Decimals.times(nonNegative(fields.get(Key.ARRIVAL_RATE)), sizes.requiredMean(fields)));
        } else {
            throw fields.fault(
                    "has no load; give it load, erlangs, load_per_subscriber, or arrival_rate with mean_size");
        }
    }

    private static double nonNegative(Value value) {
        return Checks.nonNegative(value.key().spelling(), value.number());
    }

    private static void readWay(Fields fields, TrafficClass.Builder trafficClass) {
        if (fields.has(Key.ROUTE)) {
            trafficClass.routes(List.of(route(fields.get(Key.ROUTE))));
        }
        if (fields.has(Key.ROUTES)) {
            trafficClass.routes(fields.get(Key.ROUTES).items().stream()
                    .map(NetworkReader::route)
                    .toList());
        }
        if (fields.has(Key.FROM) || fields.has(Key.TO)) {
            trafficClass.endpoints(
                    fields.get(Key.FROM).text(), fields.get(Key.TO).text());
            if (fields.has(Key.SPLIT) && fields.get(Key.SPLIT).constant(Split.class) != Split.STATIC) {
                throw fields.get(Key.SPLIT)
                        .fault("a flow between two nodes keeps to one path; remove the split, or list the routes");
            }
        }
        if (fields.has(Key.SPLIT)) {
            trafficClass.split(fields.get(Key.SPLIT).constant(Split.class));
        }
        if (fields.has(Key.SHARES)) {
            trafficClass.shares(fields.get(Key.SHARES).numbers());
        }
    }

    private static Route route(Value route) {
        return route.isMapping()
                ? Route.withCosts(route.numbersByName())
                : route.checked(() -> Route.of(route.texts()));
    }
}
