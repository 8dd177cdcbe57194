package org.fairflow.cli.internal.importer.table;

import static org.fairflow.cli.internal.importer.inventory.ImportKey.ARRIVAL_RATE;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.CAPACITY;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.COST;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.DIRECTED;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.ERLANGS;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.LATITUDE;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.LINK;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.LOAD;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.LOAD_PER_SUBSCRIBER;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.LONGITUDE;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.MEAN_SIZE;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.METRIC;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.NAME;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.NODE;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.PARENT;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.PLAN;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.PRICE;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.RATE_LIMIT;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.RISK_GROUPS;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.ROUTE;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.SOURCE;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.SPEED;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.SUBSCRIBERS;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.TARGET;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.TYPE;
import static org.fairflow.cli.internal.importer.inventory.ImportKey.WEIGHT;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.fairflow.cli.internal.importer.inventory.ImportKey;

/** What a table lists, which its headings tell, and the keys that such a table may have. */
enum TableKind {
    /** Links by name. */
    LINKS,
    /** Links between nodes. */
    EDGES,
    /** Classes, or subscribers by number. */
    CLASSES,
    /** A row for each subscriber. */
    SUBSCRIBER_LIST,
    PLANS,
    EQUIPMENT,
    /** The capacity of each type of link. */
    LINK_TYPES,
    NODES;

    /**
     * Returns the kind that has these keys, if there is one.
     *
     * @param linksElsewhere whether another table or file gives the links, so that a speed or a capacity here may be that
     *     of a plan or of equipment
     */
    static Optional<TableKind> of(Set<ImportKey> keys, boolean linksElsewhere) {
        Predicate<List<ImportKey>> any = wanted -> !Collections.disjoint(keys, wanted);
        boolean loaded = any.test(List.of(LOAD, ERLANGS, ARRIVAL_RATE));
        boolean retail = any.test(List.of(PLAN, SUBSCRIBERS, LOAD_PER_SUBSCRIBER));
        boolean routed = any.test(List.of(LINK, ROUTE, SOURCE));
        boolean sized = any.test(List.of(CAPACITY, PARENT)) || (keys.contains(SPEED) && !(retail && linksElsewhere));
        if (loaded) {
            return sized ? Optional.empty() : Optional.of(CLASSES);
        }
        if (!sized && (retail || keys.contains(RATE_LIMIT))) {
            return keys.contains(SUBSCRIBERS)
                    ? Optional.of(CLASSES)
                    : !routed && any.test(List.of(PLAN, NAME))
                            ? Optional.of(PLANS).filter(kind -> retail)
                            : Optional.of(SUBSCRIBER_LIST).filter(kind -> routed && retail);
        }
        if (any.test(List.of(SOURCE, TARGET))) {
            return Optional.of(EDGES);
        }
        boolean named = any.test(List.of(NAME, LINK));
        if (sized && !keys.contains(PARENT) && any.test(List.of(PRICE, COST)) && (linksElsewhere || !named)) {
            return Optional.of(EQUIPMENT);
        }
        if (sized && !named && keys.contains(TYPE) && !keys.contains(PARENT)) {
            return Optional.of(LINK_TYPES);
        }
        if (sized || (named && keys.contains(TYPE) && !linksElsewhere && !keys.contains(LONGITUDE))) {
            return Optional.of(LINKS);
        }
        return Optional.of(NODES)
                .filter(kind -> keys.containsAll(List.of(LONGITUDE, LATITUDE)) && any.test(List.of(NAME, NODE)));
    }

    /** Returns, for each key that this kind reads, the keys whose columns can give it, from the best down. */
    Map<ImportKey, List<ImportKey>> columns() {
        List<ImportKey> capacity = List.of(CAPACITY, SPEED);
        List<ImportKey> limit = List.of(RATE_LIMIT, SPEED);
        List<ImportKey> route = List.of(ROUTE, LINK);
        List<ImportKey> name = List.of(NAME, LINK);
        return switch (this) {
            case LINKS -> with(Map.of(NAME, name, CAPACITY, capacity), PARENT, TYPE);
            case EDGES ->
                with(
                        Map.of(NAME, name, CAPACITY, capacity, METRIC, List.of(METRIC, WEIGHT, COST)),
                        SOURCE,
                        TARGET,
                        DIRECTED,
                        RISK_GROUPS,
                        TYPE);
            case CLASSES ->
                with(
                        Map.of(ROUTE, route, RATE_LIMIT, limit),
                        NAME,
                        SOURCE,
                        TARGET,
                        PLAN,
                        SUBSCRIBERS,
                        LOAD,
                        LOAD_PER_SUBSCRIBER,
                        ERLANGS,
                        ARRIVAL_RATE,
                        MEAN_SIZE,
                        WEIGHT);
            case SUBSCRIBER_LIST ->
                with(Map.of(ROUTE, route, RATE_LIMIT, limit), SOURCE, TARGET, PLAN, LOAD_PER_SUBSCRIBER);
            case PLANS ->
                with(Map.of(NAME, List.of(PLAN, NAME), RATE_LIMIT, limit), LOAD_PER_SUBSCRIBER, MEAN_SIZE, WEIGHT);
            case EQUIPMENT -> with(Map.of(CAPACITY, capacity, PRICE, List.of(PRICE, COST)), TYPE);
            case LINK_TYPES -> with(Map.of(CAPACITY, capacity), TYPE);
            case NODES -> with(Map.of(NAME, List.of(NAME, NODE)), LONGITUDE, LATITUDE);
        };
    }

    private static Map<ImportKey, List<ImportKey>> with(Map<ImportKey, List<ImportKey>> shared, ImportKey... own) {
        Map<ImportKey, List<ImportKey>> columns = new EnumMap<>(shared);
        Arrays.stream(own).forEach(key -> columns.put(key, List.of(key)));
        return columns;
    }

    /** Returns the keys whose numbers a row of sums adds up. */
    Set<ImportKey> summed() {
        return switch (this) {
            case LINKS, EDGES -> EnumSet.of(CAPACITY);
            case CLASSES -> EnumSet.of(SUBSCRIBERS, LOAD, ERLANGS, ARRIVAL_RATE);
            case SUBSCRIBER_LIST -> EnumSet.of(RATE_LIMIT, LOAD_PER_SUBSCRIBER);
            case PLANS, EQUIPMENT, LINK_TYPES, NODES -> EnumSet.noneOf(ImportKey.class);
        };
    }
}
