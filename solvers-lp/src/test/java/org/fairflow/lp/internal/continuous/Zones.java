package org.fairflow.lp.internal.continuous;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.ContinuousSystem;
import org.fairflow.core.Network;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.lp.internal.Examples;

/**
 * Two equally loaded halves of a line, served alone or together. It is a continuous system and also two classes under
 * three schedules, whose exact throughputs the defining recursion gives.
 */
record Zones(double leftAlone, double rightAlone, double leftTogether, double rightTogether)
        implements ContinuousSystem {
    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public double[] position(double[] uniform) {
        return uniform.clone();
    }

    @Override
    public List<double[]> rateVectors(List<double[]> flows) {
        List<double[]> vectors = new ArrayList<>();
        for (int i = 0; i < flows.size(); i++) {
            boolean left = flows.get(i)[0] < 0.5;
            vectors.add(new double[flows.size()]);
            vectors.get(vectors.size() - 1)[i] = left ? leftAlone : rightAlone;
            for (int j = 0; j < flows.size() && left; j++) {
                if (flows.get(j)[0] >= 0.5) {
                    double[] pair = new double[flows.size()];
                    pair[i] = leftTogether;
                    pair[j] = rightTogether;
                    vectors.add(pair);
                }
            }
        }
        return vectors;
    }

    @Override
    public OptionalDouble capacity() {
        return OptionalDouble.of(1 / discrete(1).region().gauge().of(new double[] {0.5, 0.5}));
    }

    ContinuousModel at(double utilization) {
        List<double[]> positions =
                IntStream.of(1, 3).mapToObj(k -> new double[] {k / 4.0}).toList();
        return ContinuousModel.of(this, utilization * capacity().orElseThrow(), positions);
    }

    double[] exactThroughputs(double utilization) {
        return DefiningRecursion.throughputs(discrete(utilization * capacity().orElseThrow()));
    }

    private Problem discrete(double load) {
        return Examples.listed(Network.builder()
                .schedule(Map.of("left", leftAlone))
                .schedule(Map.of("right", rightAlone))
                .schedule(Map.of("left", leftTogether, "right", rightTogether))
                .trafficClass("left", c -> c.load(load / 2))
                .trafficClass("right", c -> c.load(load / 2))
                .build());
    }
}
