package org.fairflow.engine.internal.scenario;

import static org.fairflow.engine.internal.scenario.Form.COUNT;
import static org.fairflow.engine.internal.scenario.Form.DISTRIBUTION;
import static org.fairflow.engine.internal.scenario.Form.FACTOR;
import static org.fairflow.engine.internal.scenario.Form.FREQUENCY;
import static org.fairflow.engine.internal.scenario.Form.ITEMS;
import static org.fairflow.engine.internal.scenario.Form.MAP;
import static org.fairflow.engine.internal.scenario.Form.NAMES;
import static org.fairflow.engine.internal.scenario.Form.NUMBER;
import static org.fairflow.engine.internal.scenario.Form.NUMBERS;
import static org.fairflow.engine.internal.scenario.Form.NUMBERS_BY_NAME;
import static org.fairflow.engine.internal.scenario.Form.RATES_BY_NAME;
import static org.fairflow.engine.internal.scenario.Form.TEXT;
import static org.fairflow.engine.internal.scenario.Form.THRESHOLD;
import static org.fairflow.engine.internal.scenario.Form.TIME;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.internal.Messages;

/**
 * Every key of a scenario: its form, its description, and the keys that it stands under. The readers, the paths, the
 * suggestions and the schema all come from this table. A key is spelled as its constant is, in lower case, and from
 * after a double underscore if it has one.
 */
@SuppressWarnings("ImmutableEnumChecker") // the lists are immutable
enum Key {
    // The kinds of model, which stand for the top level of a scenario.
    NETWORK(MAP, "Classes of flows that share links or another capacity set."),
    TWO_CELL(MAP, "Two radio cells that interfere, with users spread between them."),
    CROSS_PROTECT(MAP, "Tunnels that admit elastic and streaming flows."),

    LINKS(ITEMS, "The links.", NETWORK),
    CLASSES(ITEMS, "The traffic, as classes of flows with the same route and rate limit.", NETWORK),
    PLANS(ITEMS, "Named defaults for the keys of classes.", NETWORK),
    NODES(ITEMS, "The routers or sites. One at which a link ends need not be listed.", NETWORK),
    EQUIPMENT(ITEMS, "What can be bought to replace a link of the same type.", NETWORK),
    FAILED(NAMES, "The links, nodes and risk groups that have failed.", NETWORK),
    SPEED_TEST(THRESHOLD, "The rate that a speed test must find, or a percentage of each lone rate.", NETWORK),
    SHARING(Sharing.class, "How flows share capacity; balanced by default.", NETWORK),
    ALPHA(NUMBER, "The exponent that alpha-fair sharing needs.", NETWORK),
    SCHEDULES(Form.SCHEDULES, "In place of links, rates by class that can be served together.", NETWORK),
    ELLIPSOID(MAP, "In place of links, an ellipsoid of rates.", NETWORK),
    BROADCAST(MAP, "In place of links, a Gaussian broadcast channel.", NETWORK),
    TUNNELS(ITEMS, "The tunnels that share the traffic.", CROSS_PROTECT),
    MIN_FAIR_RATE(THRESHOLD, "The rate kept for each elastic flow, or a percentage of each tunnel.", CROSS_PROTECT),
    MAX_PRIORITY_LOAD(THRESHOLD, "The most that a tunnel's streams may send; 100% by default.", CROSS_PROTECT),
    ELASTIC(MAP, "The flows that adapt their rate.", CROSS_PROTECT),
    STREAMING(MAP, "The flows of a fixed rate.", CROSS_PROTECT),
    POLICY(CrossProtect.Policy.class, "How a flow is given a tunnel; fair-rate by default.", CROSS_PROTECT),
    PACKET(MAP, "Settings of the packet simulation.", CROSS_PROTECT),

    NAME(TEXT, "Any text, unique in its list.", LINKS, CLASSES, PLANS, NODES, TUNNELS),
    CAPACITY(Form.RATE, "The rate that it can carry.", LINKS, EQUIPMENT, TUNNELS),
    PARENT(TEXT, "The link that all of this link's traffic also crosses.", LINKS),
    TYPE(TEXT, "The kind of link. Equipment can replace a link of its own type.", LINKS, EQUIPMENT),
    PRICE(NUMBER, "What it costs, in any one currency.", EQUIPMENT),
    BETWEEN(NAMES, "Two nodes, joined by a one-way link in each direction.", LINKS),
    FROM(TEXT, "The node where it starts.", LINKS, CLASSES, PLANS),
    TO(TEXT, "The node where it ends.", LINKS, CLASSES, PLANS),
    METRIC(NUMBER, "The length that routing gives the link; 1 by default.", LINKS),
    RISK_GROUPS(NAMES, "The groups, such as ducts, whose links fail together.", LINKS),
    POSITION(NUMBERS, "Two numbers that place the node on a map, such as longitude and latitude.", NODES),

    LOAD(Form.RATE, "The offered traffic, as a rate.", CLASSES, PLANS, ELASTIC, STREAMING, TWO_CELL),
    ERLANGS(NUMBER, "In place of load: the load over the rate limit.", CLASSES, PLANS),
    ARRIVAL_RATE(FREQUENCY, "In place of load, with mean_size: flows a second.", CLASSES, PLANS),
    LOAD_PER_SUBSCRIBER(Form.RATE, "In place of load, with subscribers: the load of one line.", CLASSES, PLANS),
    SUBSCRIBERS(COUNT, "The number of lines, each a private link with the rate limit as capacity.", CLASSES, PLANS),
    PLAN(TEXT, "The plan that gives the keys which the class lacks.", CLASSES),
    MEAN_SIZE(Form.SIZE, "The mean size of a flow.", CLASSES, PLANS, ELASTIC),
    RATE_LIMIT(Form.RATE, "The most that one flow can get.", CLASSES, PLANS),
    WEIGHT(NUMBER, "A flow's weight under max-min, proportional and alpha-fair sharing; 1 by default.", CLASSES, PLANS),
    SIZE_DISTRIBUTION(DISTRIBUTION, "How the sizes of flows vary; exponential by default.", CLASSES, PLANS, ELASTIC),
    SESSIONS(MAP, "Flows arrive in Poisson sessions, with pauses between them.", CLASSES, PLANS),
    ROUTE(Form.ROUTE, "The links crossed, or a map from each to the capacity used per unit of rate.", CLASSES, PLANS),
    ROUTES(Form.ROUTES, "Alternative routes.", CLASSES, PLANS),
    SPLIT(Split.class, "How flows use several routes; packet by default.", CLASSES, PLANS),
    SHARES(NUMBERS, "Under a static split, a relative share for each route.", CLASSES, PLANS),
    MEAN_FLOWS(NUMBER, "The mean number of flows in a session.", SESSIONS),
    THINK_TIME(TIME, "The mean pause between the flows of a session.", SESSIONS),

    EXPONENT(NUMBER, "The power to which each rate over its axis is raised.", ELLIPSOID),
    AXES(RATES_BY_NAME, "The rate of each class when it is alone.", ELLIPSOID),
    BANDWIDTH(Form.RATE, "The rate that one bit per second per hertz gives.", BROADCAST),
    SNR_DB(NUMBERS_BY_NAME, "Each class's signal-to-noise ratio at full power, in decibels.", BROADCAST),

    ATTENUATION(NUMBER, "The exponent with which power falls with distance.", TWO_CELL),
    NOISE(NUMBER, "The noise power over the signal power at distance 1.", TWO_CELL),
    POSITIONS(NUMBERS, "Where to report, between the stations at 0 and 1.", TWO_CELL),

    RATE(Form.RATE, "The rate of one stream.", STREAMING),
    MEAN_DURATION(TIME, "The mean duration of a stream.", STREAMING),
    DURATION_DISTRIBUTION(DISTRIBUTION, "How the durations of streams vary; exponential by default.", STREAMING),
    ROUND_TRIP_TIME(TIME, "The round-trip time without queueing; 40 ms by default.", PACKET),
    SIZE(Form.SIZE, "The size of an elastic flow's packets; 1 kB by default.", PACKET),
    STREAMING_SIZE(Form.SIZE, "The size of a stream's packets.", PACKET),
    BUFFER(COUNT, "The packets that each tunnel can queue.", PACKET),
    MEASUREMENT_INTERVAL(TIME, "How often a tunnel measures its fair rate and priority load.", PACKET),
    FLOW_TIMEOUT(TIME, "The silence after which an admitted flow is forgotten.", PACKET),

    DISTRIBUTION__TYPE(Family.class, "The family of the distribution.", SIZE_DISTRIBUTION, DURATION_DISTRIBUTION),
    SHAPE(NUMBER, "The shape of a Pareto distribution.", SIZE_DISTRIBUTION, DURATION_DISTRIBUTION),
    CV(NUMBER, "The standard deviation over the mean.", SIZE_DISTRIBUTION, DURATION_DISTRIBUTION),
    FILE(TEXT, "A file of values and cumulative probabilities.", SIZE_DISTRIBUTION, DURATION_DISTRIBUTION),

    UNIT(TEXT, "The unit of bare rates and of results, such as Mbit/s.", NETWORK, TWO_CELL, CROSS_PROTECT),
    MODEL(Kind.class, "The kind of model; network by default.", NETWORK, TWO_CELL, CROSS_PROTECT),
    FORMAT(COUNT, "The version of the format, which is 1.", NETWORK, TWO_CELL, CROSS_PROTECT),
    SCALE(FACTOR, "Multiplies every load, after utilization; +25% is 1.25.", NETWORK, TWO_CELL, CROSS_PROTECT),
    UTILIZATION(NUMBER, "Scales every load to put the busiest resource here.", NETWORK, TWO_CELL, CROSS_PROTECT);

    /** The values of {@code model}. */
    enum Kind {
        NETWORK,
        TWO_CELL,
        CROSS_PROTECT
    }

    /** The types of distribution. */
    enum Family {
        EXPONENTIAL,
        DETERMINISTIC,
        PARETO,
        LOGNORMAL,
        HYPEREXPONENTIAL,
        MEASURED
    }

    /** The ways to state a class's load. */
    static final List<Key> LOADS = List.of(LOAD, ERLANGS, ARRIVAL_RATE, LOAD_PER_SUBSCRIBER);

    private static final List<Key> WAYS = List.of(ROUTE, ROUTES, BETWEEN, FROM, TO);
    private static final List<Key> ENDS = List.of(FROM, TO);
    private static final List<Key> CAPACITIES = List.of(LINKS, SCHEDULES, ELLIPSOID, BROADCAST);

    private final Form form;
    private final String description;
    private final List<Key> parents;
    private final List<Enum<?>> constants;
    private final String spelling;

    Key(Form form, String description, Key... parents) {
        this(form, List.of(), description, parents);
    }

    Key(Class<? extends Enum<?>> words, String description, Key... parents) {
        this(Form.WORD, List.of(words.getEnumConstants()), description, parents);
    }

    Key(Form form, List<Enum<?>> constants, String description, Key[] parents) {
        this.form = form;
        this.constants = constants;
        this.description = description;
        this.parents = List.of(parents);
        spelling = name().substring(name().contains("__") ? name().indexOf("__") + 2 : 0)
                .toLowerCase(Locale.ROOT);
    }

    String spelling() {
        return spelling;
    }

    Form form() {
        return form;
    }

    String description() {
        return description;
    }

    List<Key> parents() {
        return parents;
    }

    /** Returns the keys that may stand under this one. */
    List<Key> children() {
        return Arrays.stream(values()).filter(key -> key.parents.contains(this)).toList();
    }

    /** Returns the keys that must stand under this one, whatever else does. */
    List<Key> required() {
        return switch (this) {
            case NETWORK -> List.of(CLASSES);
            case TWO_CELL -> List.of(ATTENUATION, NOISE, LOAD, POSITIONS);
            case CROSS_PROTECT -> List.of(TUNNELS, MIN_FAIR_RATE, ELASTIC);
            case LINKS -> List.of(CAPACITY);
            case PLANS, NODES -> List.of(NAME);
            case TUNNELS -> List.of(NAME, CAPACITY);
            case EQUIPMENT -> List.of(TYPE, CAPACITY, PRICE);
            case ELASTIC -> List.of(LOAD);
            case STREAMING -> List.of(LOAD, RATE, MEAN_DURATION);
            case SESSIONS, ELLIPSOID, BROADCAST -> children();
            default -> List.of();
        };
    }

    /** Returns the values that a word may have. */
    List<String> words() {
        return constants.stream().map(Messages::key).toList();
    }

    /** Returns whether two keys say the same thing in different ways, so that a map has only one of them. */
    boolean excludes(Key other) {
        return this != other
                && !areIn(ENDS, other)
                && (areIn(LOADS, other) || areIn(WAYS, other) || areIn(CAPACITIES, other));
    }

    private boolean areIn(List<Key> group, Key other) {
        return group.contains(this) && group.contains(other);
    }
}
