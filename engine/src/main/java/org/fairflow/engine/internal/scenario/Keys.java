package org.fairflow.engine.internal.scenario;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What the keys of a scenario have in common wherever they stand. */
public final class Keys {
    /** The ways to state a class's load, of which a class has one. */
    public static final List<String> LOADS = List.of("load", "erlangs", "arrival_rate");

    private Keys() {}

    /** Returns a key as the format spells it, whatever its letter case and whether it has hyphens or blanks. */
    public static String normal(String key) {
        return key.toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
    }

    /** Returns what the numbers under a key measure, or nothing if the key holds no quantity of its own. */
    public static Optional<Measure> measure(String key) {
        return Optional.ofNullable(
                switch (key) {
                    case "capacity",
                            "load",
                            "rate_limit",
                            "rate",
                            "min_fair_rate",
                            "max_priority_load",
                            "bandwidth",
                            "axes",
                            "schedules" -> Measure.RATE;
                    case "mean_size", "size", "streaming_size" -> Measure.SIZE;
                    case "mean_duration", "think_time", "round_trip_time", "measurement_interval", "flow_timeout" ->
                        Measure.TIME;
                    case "arrival_rate" -> Measure.FREQUENCY;
                    case "alpha",
                            "weight",
                            "buffer",
                            "erlangs",
                            "exponent",
                            "snr_db",
                            "attenuation",
                            "noise",
                            "positions",
                            "shares",
                            "shape",
                            "cv",
                            "mean_flows",
                            "scale",
                            "utilization" -> Measure.NUMBER;
                    default -> null;
                });
    }
}
