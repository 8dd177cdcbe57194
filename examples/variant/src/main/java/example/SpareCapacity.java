package example;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.fairflow.core.LimitException;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.TrafficClass;
import org.fairflow.engine.SolverVariant;

/** A planner's rule of thumb: a flow gets the least spare capacity on its route, or its rate limit if that is less. */
public final class SpareCapacity implements SolverVariant {
    /** The service loader calls this. */
    public SpareCapacity() {}

    @Override
    public String name() {
        return "spare-capacity";
    }

    @Override
    public double[] solve(Network network) {
        if (network.sharing() == Sharing.LOSS) {
            throw new LimitException("the rule gives no blocking");
        }
        Map<String, Link> links = new HashMap<>();
        network.links().forEach(link -> links.put(link.name(), link));
        Map<Link, Double> loads = new HashMap<>();
        for (TrafficClass each : network.classes()) {
            crossed(each, links).forEach(link -> loads.merge(link, each.load(), Double::sum));
        }
        return network.classes().stream()
                .mapToDouble(each -> crossed(each, links).stream()
                        .mapToDouble(link -> link.capacity() - loads.getOrDefault(link, 0.0))
                        .reduce(each.rateLimit().orElse(Double.POSITIVE_INFINITY), Math::min))
                .toArray();
    }

    /** Returns the links of a class's route with their ancestors. On a lone link a class need not name a route. */
    private static Set<Link> crossed(TrafficClass each, Map<String, Link> links) {
        if (each.routes().isEmpty() && links.size() == 1) {
            return Set.copyOf(links.values());
        }
        if (each.routes().size() != 1
                || each.routes().get(0).costs().values().stream().anyMatch(cost -> cost != 1)) {
            throw new LimitException("class " + each.name() + " does not have one plain route");
        }
        Set<Link> crossed = new LinkedHashSet<>();
        for (String name : each.routes().get(0).costs().keySet()) {
            for (Link link = links.get(name);
                    link != null;
                    link = links.get(link.parent().orElse(""))) {
                crossed.add(link);
            }
        }
        return crossed;
    }
}
