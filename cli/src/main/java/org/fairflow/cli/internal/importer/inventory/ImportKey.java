package org.fairflow.cli.internal.importer.inventory;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fairflow.engine.internal.scenario.Measure;
import org.jspecify.annotations.Nullable;

/** What a column of a table or an attribute of a graph can hold, with its usual headings from the most telling down. */
public enum ImportKey {
    NAME(null, "name id class"),
    /** The name in a table of links, and the route in a table of classes. */
    LINK(null, "link link_name link_id pon pon_port pon_id"),
    NODE(null, "node node_name router site city pop label"),
    PARENT(null, "parent parent_link uplink"),
    SOURCE(null, "source from src origin source_node from_node node_a a_end"),
    TARGET(null, "target to destination dst dest target_node destination_node to_node node_b node_z b_end z_end"),
    DIRECTED(null, "directed"),
    RISK_GROUPS(null, "risk_groups risk_group srlg srlgs shared_risk_group shared_risk_groups ducts duct conduit"),
    TYPE(null, "type link_type equipment_type technology"),
    ROUTE(null, "route path"),
    PLAN(null, "plan plan_name service_plan tariff tier package"),
    CAPACITY(Measure.RATE, "capacity link_capacity"),
    /** The capacity in a table of links, and the rate limit in one of subscribers or plans. */
    SPEED(Measure.RATE, "bandwidth speed bw link_speed link_bandwidth port_speed"),
    METRIC(
            Measure.NUMBER,
            "igp_metric metric igp_cost igp_weight link_metric ospf_cost ospf_metric isis_metric is_is_metric"),
    /** A link's metric, or a price in a table of equipment. */
    COST(Measure.NUMBER, "cost"),
    PRICE(Measure.NUMBER, "price unit_price unit_cost capex"),
    SUBSCRIBERS(
            Measure.NUMBER,
            "subscribers subs subscriber_count number_of_subscribers no_of_subscribers active_subscribers customers lines"),
    LOAD(Measure.RATE, "load demand traffic"),
    LOAD_PER_SUBSCRIBER(Measure.RATE, "load_per_subscriber"),
    ERLANGS(Measure.NUMBER, "erlangs"),
    ARRIVAL_RATE(Measure.FREQUENCY, "arrival_rate"),
    MEAN_SIZE(Measure.SIZE, "mean_size"),
    RATE_LIMIT(Measure.RATE, "rate_limit plan_speed plan_rate access_rate download_speed speed_limit"),
    /** A class's weight, or a link's metric. */
    WEIGHT(Measure.NUMBER, "weight"),
    LONGITUDE(Measure.NUMBER, "longitude lon long lng x"),
    LATITUDE(Measure.NUMBER, "latitude lat y");

    private final @Nullable Measure measure;
    private final String headings;

    ImportKey(@Nullable Measure measure, String headings) {
        this.measure = measure;
        this.headings = headings;
    }

    /** Returns the key as a scenario spells it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<String> headings() {
        return List.of(headings.split(" "));
    }

    public boolean holdsNumbers() {
        return measure != null;
    }

    public Measure measure() {
        return Objects.requireNonNull(measure);
    }

    /** Returns whether the key holds a rate or a size, and so is in the scenario's unit. */
    public boolean countsBits() {
        return measure == Measure.RATE || measure == Measure.SIZE;
    }

    /** Returns whether the key is one of the ways to state a load, of which a class has one. */
    public boolean isLoad() {
        return this == LOAD || this == LOAD_PER_SUBSCRIBER || this == ERLANGS || this == ARRIVAL_RATE;
    }
}
