package org.fairflow.engine.internal.scenario;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the value of a key looks like, and what its numbers measure. */
enum Form {
    TEXT(null),
    /** One name, or a list of them. */
    NAMES(null),
    /** One of a few words. */
    WORD(null),
    RATE(Measure.RATE),
    SIZE(Measure.SIZE),
    TIME(Measure.TIME),
    FREQUENCY(Measure.FREQUENCY),
    NUMBER(Measure.NUMBER),
    /** A whole number. */
    COUNT(Measure.NUMBER),
    /** A number to multiply by, or a change such as {@code +25%}. */
    FACTOR(Measure.NUMBER),
    /** A rate, or a percentage of another rate. */
    THRESHOLD(Measure.RATE),
    /** One number, or a list of them. */
    NUMBERS(Measure.NUMBER),
    NUMBERS_BY_NAME(Measure.NUMBER),
    RATES_BY_NAME(Measure.RATE),
    /** A list of maps from names to rates. */
    SCHEDULES(Measure.RATE),
    /** Names of links, or a map from each to its cost. */
    ROUTE(Measure.NUMBER),
    ROUTES(Measure.NUMBER),
    /** A map of the keys that stand under this one. */
    MAP(null),
    /** A list of such maps. */
    ITEMS(null),
    /** Such a map, or only the word that is its type. */
    DISTRIBUTION(null);

    private final @Nullable Measure measure;

    Form(@Nullable Measure measure) {
        this.measure = measure;
    }

    Optional<Measure> measure() {
        return Optional.ofNullable(measure);
    }

    /** Returns whether the keys of a map here are names that the user chose. */
    boolean isByName() {
        return this == NUMBERS_BY_NAME || this == RATES_BY_NAME || this == SCHEDULES || isRoute();
    }

    boolean isRoute() {
        return this == ROUTE || this == ROUTES;
    }
}
