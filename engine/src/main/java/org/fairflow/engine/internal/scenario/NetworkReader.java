package org.fairflow.engine.internal.scenario;

import java.util.List;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Decimals;

/** Reads a scenario of classes over links, schedules or a curved capacity set. */
final class NetworkReader {
    private static final List<String> CAPACITIES = List.of("links", "schedules", "ellipsoid", "broadcast");

    private NetworkReader() {}

    static Network read(Value root, SizeReader sizes) {
        Fields scenario = ScenarioText.topLevel(
                root, "sharing", "alpha", "links", "classes", "schedules", "ellipsoid", "broadcast");
        Network.Builder network = Network.builder().unit(root.units().unit());
        readSharing(scenario, network);
        readCapacity(scenario, network);
        for (Value item : scenario.get("classes").items()) {
            Fields fields = item.fields(
                    "name",
                    "load",
                    "erlangs",
                    "arrival_rate",
                    "mean_size",
                    "rate_limit",
                    "weight",
                    "size_distribution",
                    "sessions",
                    "route",
                    "routes",
                    "split",
                    "shares");
            network.trafficClass(fields.get("name").text(), trafficClass -> {
                readTraffic(fields, trafficClass, sizes);
                readRoutes(fields, trafficClass);
            });
        }
        return network.build();
    }

    private static void readSharing(Fields scenario, Network.Builder network) {
        scenario.find("sharing").ifPresent(sharing -> network.sharing(sharing.constant(Sharing.class)));
        scenario.find("alpha").ifPresent(alpha -> {
            if (!scenario.has("sharing")) {
                throw alpha.fault("has no effect under balanced fairness; add sharing: alpha-fair, or remove it");
            }
            network.alpha(alpha.number());
        });
    }

    private static void readCapacity(Fields scenario, Network.Builder network) {
        scenario.atMostOne(CAPACITIES);
        if (scenario.has("schedules")) {
            scenario.get("schedules").items().forEach(schedule -> network.schedule(schedule.numbersByName()));
        } else if (scenario.has("ellipsoid")) {
            Fields ellipsoid = scenario.get("ellipsoid").fields("exponent", "axes");
            network.ellipsoid(
                    ellipsoid.get("exponent").number(), ellipsoid.get("axes").numbersByName());
        } else if (scenario.has("broadcast")) {
            Fields broadcast = scenario.get("broadcast").fields("bandwidth", "snr_db");
            network.broadcast(
                    broadcast.get("bandwidth").number(), broadcast.get("snr_db").numbersByName());
        } else {
            scenario.get("links").items().forEach(link -> readLink(link.fields("name", "capacity", "parent"), network));
        }
    }

    private static void readLink(Fields link, Network.Builder network) {
        String name = link.get("name").text();
        double capacity = link.get("capacity").number();
        if (link.has("parent")) {
            network.link(name, capacity, link.get("parent").text());
        } else {
            network.link(name, capacity);
        }
    }

    private static void readTraffic(Fields fields, TrafficClass.Builder trafficClass, SizeReader sizes) {
        fields.find("rate_limit").ifPresent(limit -> trafficClass.rateLimit(limit.number()));
        fields.find("weight").ifPresent(weight -> trafficClass.weight(weight.number()));
        SizeReader.Sizes given = sizes.read(fields);
        trafficClass.sizeDistribution(given.distribution());
        given.mean().ifPresent(trafficClass::meanSize);
        fields.find("sessions").ifPresent(value -> {
            Fields sessions = value.fields("mean_flows", "think_time");
            trafficClass.sessions(
                    sessions.get("mean_flows").number(),
                    sessions.get("think_time").number());
        });
        fields.atMostOne(Keys.LOADS);
        if (fields.has("erlangs")) {
            Value limit = fields.find("rate_limit")
                    .orElseThrow(() -> fields.fault("erlangs need a rate_limit to give a load; add one"));
            trafficClass.load(Decimals.times(nonNegative(fields.get("erlangs")), limit.number()));
        } else if (fields.has("arrival_rate")) {
            trafficClass.load(Decimals.times(nonNegative(fields.get("arrival_rate")), given.requiredMean(fields)));
        } else if (fields.has("load")) {
            trafficClass.load(fields.get("load").number());
        } else {
            throw fields.fault("has no load; give it load, erlangs, or arrival_rate with mean_size");
        }
    }

    private static double nonNegative(Value value) {
        return Checks.nonNegative(value.path(), value.number());
    }

    private static void readRoutes(Fields fields, TrafficClass.Builder trafficClass) {
        fields.atMostOne(List.of("route", "routes"));
        fields.find("route").ifPresent(route -> trafficClass.routes(route(route)));
        fields.find("routes")
                .ifPresent(routes -> trafficClass.routes(
                        routes.items().stream().map(NetworkReader::route).toList()));
        fields.find("split").ifPresent(split -> trafficClass.split(split.constant(Split.class)));
        fields.find("shares").ifPresent(shares -> trafficClass.shares(shares.numbers()));
    }

    private static Route route(Value route) {
        if (route.isMapping()) {
            return Route.withCosts(route.numbersByName());
        }
        List<String> links = route.oneOrMore().stream().map(Value::text).toList();
        return route.checked(() -> Route.of(links));
    }
}
