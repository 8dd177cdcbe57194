package org.fairflow.engine;

/** Small scenarios that several tests use. */
final class Samples {
    static final String LINK = """
            links:
              - {name: link, capacity: 100}
            classes:
              - {name: slow, load: 30, rate_limit: 2}
              - {name: fast, erlangs: 2, rate_limit: 10}
              - {name: free, load: 5}
            """;

    static final String TREE = """
            unit: Mbit/s
            links:
              - {name: up, capacity: 15}
              - {name: a, capacity: 7, parent: up}
              - {name: b, capacity: 10, parent: up}
            classes:
              - {name: x, route: [a], load: 1, rate_limit: 1}
              - {name: y, route: [a], load: 4, rate_limit: 3}
              - {name: z, route: [b], load: 3}
            """;

    static final String STAR = """
            links: [{name: a, capacity: 1}, {name: b, capacity: 1}, {name: c, capacity: 1}]
            classes:
              - {name: x, route: [a, c], load: 0.25}
              - {name: y, route: [a, b], load: 0.2}
              - {name: z, route: [b, c], load: 0.25}
            """;

    static final String LOSS = """
            sharing: loss
            links: [{name: link, capacity: 10}]
            classes: [{name: calls, erlangs: 10, rate_limit: 1}]
            """;

    static final String TUNNELS = """
            model: cross-protect
            tunnels: [{name: t1, capacity: 1}, {name: t2, capacity: 2}]
            max_priority_load: 80%
            min_fair_rate: 0.1
            streaming: {load: 0.54, rate: 0.05, mean_duration: 100}
            elastic: {load: 2.16, mean_size: 0.5}
            """;

    private Samples() {}
}
