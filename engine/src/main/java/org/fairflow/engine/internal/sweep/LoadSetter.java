package org.fairflow.engine.internal.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.core.Network;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.internal.scenario.Keys;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.sweep.points.Points;

/**
 * Turns the values of the parameters that state loads into the load of each class, without reading the scenario again.
 * Each such value is one factor of the loads that it sets.
 */
final class LoadSetter {
    /** A load so small that every class can bear it. */
    private static final double PROBE = 0x1p-60;

    private final List<Parameter> parameters;
    private final int[] setting;
    private final double[] loads;
    private final int[][] classesSet;
    private final double[][] loadPerUnit;

    /** Prepares for the parameters {@code setting}, which the scenario holds at some values. */
    LoadSetter(ScenarioText scenario, Network network, List<Parameter> parameters, int[] setting) {
        this.parameters = parameters;
        this.setting = setting;
        List<TrafficClass> classes = network.classes();
        loads = loadsOf(network);
        classesSet = new int[setting.length][];
        loadPerUnit = new double[setting.length][];
        Map<String, Integer> byName = new HashMap<>();
        classes.forEach(trafficClass -> byName.put(trafficClass.name(), byName.size()));
        for (int k = 0; k < setting.length; k++) {
            Parameter parameter = parameters.get(setting[k]);
            if (parameter.steps().get(0).equals("plans")) {
                // Only the reader knows which classes take their load from a plan.
                double[] probed =
                        loadsOf((Network) scenario.with(parameter, PROBE).model());
                classesSet[k] = IntStream.range(0, loads.length)
                        .filter(i -> probed[i] != loads[i])
                        .toArray();
            } else {
                Integer named = byName.get(parameter.steps().get(1));
                classesSet[k] = named != null
                        ? new int[] {named}
                        : IntStream.range(0, loads.length)
                                .filter(i -> parameter.covers(classes.get(i).name()))
                                .toArray();
            }
            loadPerUnit[k] = IntStream.of(classesSet[k])
                    .mapToDouble(i -> loadPerUnit(parameter, classes.get(i)))
                    .toArray();
        }
    }

    /** Returns whether a parameter changes nothing but the loads of classes, and those in proportion. */
    static boolean takes(Parameter parameter) {
        return Stream.concat(Keys.LOADS.stream(), Stream.of("load_per_subscriber"))
                .anyMatch(key -> parameter.is("classes", key) || parameter.is("plans", key));
    }

    private static double[] loadsOf(Network network) {
        return network.classes().stream().mapToDouble(TrafficClass::load).toArray();
    }

    private static double loadPerUnit(Parameter parameter, TrafficClass trafficClass) {
        return switch (parameter.steps().get(2)) {
            case "erlangs" -> trafficClass.rateLimit().orElse(0);
            case "arrival_rate" -> trafficClass.meanSize().orElse(1);
            case "load_per_subscriber" -> trafficClass.subscribers().orElse(0);
            default -> 1;
        };
    }

    /** Returns the loads of the point that was last set, in an array that is used again. */
    double[] loads() {
        return loads;
    }

    void set(Points points, int point) {
        for (int k = 0; k < setting.length; k++) {
            double value = number(points, point, setting[k]);
            for (int j = 0; j < classesSet[k].length; j++) {
                loads[classesSet[k][j]] = value * loadPerUnit[k][j];
            }
        }
    }

    /** Returns a value, having checked that it can be a load or a factor on one. */
    double number(Points points, int point, int parameter) {
        double value = points.number(point, parameter);
        return Checks.isNonNegative(value)
                ? value
                : Checks.nonNegative(parameters.get(parameter).path(), value);
    }
}
