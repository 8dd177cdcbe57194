package org.fairflow.engine.internal.failure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.Node;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.FailureKind;

/** Links, nodes or risk groups that fail together, by name. */
public record Failure(List<String> failed) {
    private static final long MOST = 200_000;

    /** Returns every failure of one, or of two, of a kind that have not failed yet, in the network's order. */
    public static List<Failure> all(Network network, FailureKind kind, int atOnce) {
        List<String> names = candidates(network, kind);
        if (names.size() < Checks.between("at-once", atOnce, 1, 2)) {
            throw new InvalidInputException("the network has " + (names.isEmpty() ? "no " : "only one of the ")
                    + switch (kind) {
                        case LINKS -> "links that could fail; add links";
                        case NODES -> "nodes that could fail; give the links between, or from and to";
                        case GROUPS -> "risk groups that could fail; give the links risk_groups";
                    });
        }
        long count = atOnce == 1 ? names.size() : names.size() * (names.size() - 1L) / 2;
        if (count > MOST) {
            throw new LimitException("that makes " + count + " failures, and the limit is " + MOST
                    + "; fail one at a time, or fail risk groups");
        }
        List<Failure> all = new ArrayList<>();
        for (int first = 0; first < names.size(); first++) {
            if (atOnce == 1) {
                all.add(new Failure(List.of(names.get(first))));
            }
            for (int second = first + 1; atOnce == 2 && second < names.size(); second++) {
                all.add(new Failure(List.of(names.get(first), names.get(second))));
            }
        }
        return all;
    }

    private static List<String> candidates(Network network, FailureKind kind) {
        Set<String> taken = new HashSet<>(network.failed());
        List<String> names = new ArrayList<>();
        switch (kind) {
            case LINKS -> {
                for (Link link : network.links()) {
                    if (link.opposite().filter(taken::contains).isEmpty() && taken.add(link.name())) {
                        names.add(link.name());
                    }
                }
            }
            case NODES ->
                network.nodes().stream().map(Node::name).filter(taken::add).forEach(names::add);
            case GROUPS ->
                network.links().stream()
                        .flatMap(link -> link.riskGroups().stream())
                        .filter(taken::add)
                        .forEach(names::add);
        }
        return names;
    }

    public String name() {
        return String.join(" + ", failed);
    }

    /** Returns whether a node at which a class starts or ends is what fails. */
    public boolean takesAnEndOf(TrafficClass trafficClass) {
        return trafficClass.from().filter(failed::contains).isPresent()
                || trafficClass.to().filter(failed::contains).isPresent();
    }
}
