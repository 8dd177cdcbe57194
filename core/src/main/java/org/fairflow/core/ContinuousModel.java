package org.fairflow.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.model.TwoCell;

/**
 * A {@link ContinuousSystem} under a total load, shared by balanced fairness. Its result has one class for each position
 * asked for, with the throughput of a flow there. Rates are unitless.
 *
 * <pre>{@code
 * ContinuousModel model = ContinuousModel.twoCell(3, 1, 4.5, 0.1, 0.3, 0.5);
 * double atTheEdge = Fairflow.solve(model).throughput("0.5");
 * }</pre>
 */
public final class ContinuousModel implements Model {
    private static final int MOST_DIMENSIONS = 16;

    private final ContinuousSystem system;
    private final double load;
    private final List<double[]> positions;

    private ContinuousModel(ContinuousSystem system, double load, List<double[]> positions) {
        this.system = system;
        this.load = Checks.nonNegative("load", load);
        this.positions = positions;
    }

    /**
     * Returns the model of any system.
     *
     * @param positions where to report the throughput: at least one, and no two the same
     * @throws InvalidInputException if the load is negative or a position does not have the system's dimension
     */
    public static ContinuousModel of(ContinuousSystem system, double load, List<double[]> positions) {
        int dimension = Checks.between("dimension", system.dimension(), 1, MOST_DIMENSIONS);
        ContinuousModel model = new ContinuousModel(system, load, copy(positions));
        if (model.positions.isEmpty()) {
            throw new InvalidInputException("positions", "is empty; list at least one position to report");
        }
        for (double[] position : model.positions) {
            if (position.length != dimension || !Arrays.stream(position).allMatch(Double::isFinite)) {
                throw new InvalidInputException(
                        "positions",
                        "each needs " + dimension + " finite coordinates, unlike (" + name(position) + ")");
            }
        }
        Checks.distinct("positions", model.names());
        return model;
    }

    /**
     * Returns two base stations at 0 and 1, with the load spread evenly between them. The nearer station serves a flow at
     * the Shannon rate, in bits per second per hertz, while the other is either silent or interferes.
     *
     * @param attenuation the exponent with which power falls with distance, above 0 and at most 100
     * @param noise the noise power over the signal power at distance 1
     * @param positions where to report the throughput, each above 0 and below 1
     */
    public static ContinuousModel twoCell(double attenuation, double noise, double load, double... positions) {
        List<double[]> points = new ArrayList<>();
        for (double position : positions) {
            points.add(new double[] {Checks.fraction("positions", position)});
        }
        return of(new TwoCell(attenuation, noise), load, points);
    }

    /** Returns the system. */
    public ContinuousSystem system() {
        return system;
    }

    /** Returns the load over all positions. */
    public double load() {
        return load;
    }

    /** Returns copies of the positions to report. */
    public List<double[]> positions() {
        return copy(positions);
    }

    /** Returns the name of each position's class: its coordinates to ten digits, with a space between them. */
    public List<String> names() {
        return positions.stream().map(ContinuousModel::name).toList();
    }

    @Override
    public RateUnit unit() {
        return RateUnit.NONE;
    }

    @Override
    public ContinuousModel scaled(double factor) {
        return new ContinuousModel(system, load * Checks.nonNegative("scale", factor), positions);
    }

    private static List<double[]> copy(List<double[]> positions) {
        return positions.stream().map(double[]::clone).toList();
    }

    private static String name(double[] position) {
        return Arrays.stream(position).mapToObj(Messages::number).collect(Collectors.joining(" "));
    }
}
