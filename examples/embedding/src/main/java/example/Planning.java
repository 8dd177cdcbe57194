package example;

import java.util.Locale;
import org.fairflow.core.Network;
import org.fairflow.core.Result;
import org.fairflow.engine.Evaluator;
import org.fairflow.engine.Fairflow;
import org.fairflow.engine.Sized;
import org.fairflow.engine.Sizing;

/** Solves a small access network, evaluates a forecast on it, and sizes its uplink. Rates are in Mbit/s. */
public final class Planning {
    private Planning() {}

    public static void main(String[] args) {
        System.out.print(plan());
    }

    public static String plan() {
        Network network = Network.builder()
                .link("uplink", 4_000)
                .link("pon-1", 2_500, "uplink")
                .link("pon-2", 2_500, "uplink")
                .trafficClass("basic", c -> c.route("pon-1").load(1_500).rateLimit(100))
                .trafficClass("gigabit", c -> c.route("pon-2").load(1_200).rateLimit(1_000))
                .build();

        Result today = Fairflow.solve(network);

        // One point after another, each with a load for every class.
        double[] forecast = {1_650, 1_400, 1_800, 1_600};
        double[] throughputs = new double[forecast.length];
        Evaluator evaluator = Fairflow.prepare(network);
        evaluator.evaluate(forecast, throughputs);

        Sized sized = Sizing.of(network)
                .minShareOfLoneRate(0.8)
                .steps(2_500, 4_000, 5_000, 10_000)
                .link("uplink");

        return String.format(
                Locale.ROOT,
                "today %.1f, in two years %.1f, uplink to buy %.0f%n",
                today.throughput("gigabit"),
                throughputs[3],
                sized.capacities().get("uplink"));
    }
}
