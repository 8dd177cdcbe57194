package org.fairflow.engine.internal.solve.result;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Figures;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Kernel;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.jspecify.annotations.Nullable;

/** The immutable copy of a solved point that users get. */
public final class Answer implements Result {
    private final Solved solved;
    private final String methodName;
    private final RateUnit unit;
    private final Items overall;
    private final Items classes;
    private final Items links;

    public Answer(
            Solved solved, String methodName, RateUnit unit, Readout readout, Function<Scope, List<String>> names) {
        this.solved = solved;
        this.methodName = methodName;
        this.unit = unit;
        overall = new Items(Scope.OVERALL, names.apply(Scope.OVERALL), readout);
        classes = new Items(Scope.CLASS, names.apply(Scope.CLASS), readout);
        links = new Items(Scope.LINK, names.apply(Scope.LINK), readout);
    }

    @Override
    public Method method() {
        return solved.method();
    }

    @Override
    public String methodName() {
        return methodName;
    }

    @Override
    public Accuracy accuracy() {
        return solved.accuracy();
    }

    @Override
    public Kernel kernel() {
        return solved.solution().kernel();
    }

    @Override
    public RateUnit unit() {
        return unit;
    }

    @Override
    public Figures overall() {
        return overall.all.get(0);
    }

    @Override
    public List<Figures> classes() {
        return classes.all;
    }

    @Override
    public List<Figures> links() {
        return links.all;
    }

    @Override
    public Figures trafficClass(String name) {
        return classes.named("class", name);
    }

    @Override
    public Figures link(String name) {
        return links.named("link", name);
    }

    @Override
    public List<String> notes() {
        return Stream.concat(solved.solution().notes().stream(), WideErrors.in(this).stream())
                .toList();
    }

    /** The figures of all the items of one scope, a column to a metric. */
    private static final class Items {
        private final Map<Metric, double[]> columns = new EnumMap<>(Metric.class);
        private final List<Figures> all;

        /** Made on first use, since most readers of a large result go by index. */
        private volatile @Nullable Map<String, Figures> byName;

        Items(Scope scope, List<String> names, Readout readout) {
            for (Metric metric : Metric.values()) {
                if (readout.mayHave(scope, metric)) {
                    double[] column = new double[names.size()];
                    for (int item = 0; item < column.length; item++) {
                        column[item] = readout.value(scope, metric, item);
                    }
                    columns.put(metric, column);
                }
            }
            List<Figures> items = new ArrayList<>(names.size());
            for (String name : names) {
                int index = items.size();
                Item item = new Item(
                        name,
                        index,
                        columns,
                        readout.overloaded(scope, index),
                        scope == Scope.CLASS && readout.cutOff(index));
                items.add(item);
            }
            all = List.copyOf(items);
        }

        Figures named(String kind, String name) {
            Map<String, Figures> known = byName;
            if (known == null) {
                known = new HashMap<>(2 * all.size());
                for (Figures item : all) {
                    known.put(item.name(), item);
                }
                byName = known;
            }
            Figures figures = known.get(name);
            if (figures == null) {
                throw new InvalidInputException(Messages.unknown(
                        kind, name, all.stream().map(Figures::name).toList()));
            }
            return figures;
        }
    }

    private record Item(String name, int index, Map<Metric, double[]> columns, boolean overloaded, boolean cutOff)
            implements Figures {
        @Override
        public List<Metric> metrics() {
            List<Metric> metrics = new ArrayList<>();
            for (Metric metric : columns.keySet()) {
                if (Double.isFinite(Objects.requireNonNull(columns.get(metric))[index])) {
                    metrics.add(metric);
                }
            }
            return List.copyOf(metrics);
        }

        @Override
        public OptionalDouble find(Metric metric) {
            double[] column = columns.get(metric);
            return column != null && Double.isFinite(column[index])
                    ? OptionalDouble.of(column[index])
                    : OptionalDouble.empty();
        }

        @Override
        public double get(Metric metric) {
            OptionalDouble value = find(metric);
            if (value.isPresent()) {
                return value.getAsDouble();
            }
            throw new InvalidInputException("the result has no " + Messages.key(metric)
                    + (name.isEmpty() ? " for the whole model" : " for '" + name + "'") + "; it has "
                    + Messages.list(metrics().stream().map(Messages::key).toList()));
        }

        @Override
        public String toString() {
            return name
                    + metrics().stream()
                            .map(m -> Messages.key(m) + "=" + get(m))
                            .toList();
        }
    }
}
