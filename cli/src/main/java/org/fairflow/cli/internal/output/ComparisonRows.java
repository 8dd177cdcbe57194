package org.fairflow.cli.internal.output;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.compare.Attempt;
import org.fairflow.engine.internal.compare.Case;
import org.fairflow.engine.internal.compare.Contest;
import org.fairflow.engine.internal.text.Cells;
import org.fairflow.engine.internal.text.Wildcard;

/** Every result of a comparison as CSV, with a row for each model, method and class. */
public final class ComparisonRows {
    private static final List<Metric> USUAL =
            List.of(Metric.THROUGHPUT, Metric.ERROR, Metric.BLOCKING, Metric.BLOCKING_ERROR);

    private final List<Metric> metrics;
    private final List<String> classes;
    private boolean started;

    /** Takes the usual metrics if none is given, and every class if no name or wildcard is. */
    public ComparisonRows(List<Metric> metrics, List<String> classes) {
        this.metrics = metrics.isEmpty() ? USUAL : metrics.stream().distinct().toList();
        this.classes = classes;
    }

    /** Returns the rows of a contest, the first time with the headings. */
    public String of(Case each, Contest contest) {
        StringBuilder csv = new StringBuilder();
        if (!started) {
            csv.append("file,point");
            each.values().keySet().forEach(path -> csv.append(',').append(Cells.csv(path)));
            csv.append(",method,accuracy,seconds,class,deviation");
            metrics.forEach(metric -> csv.append(',')
                    .append(Messages.key(metric))
                    .append(each.values().containsKey(Messages.key(metric)) ? "_found" : ""));
            csv.append('\n');
            started = true;
        }
        String place = Stream.concat(Stream.<Object>of(each.source(), each.point()), each.values().values().stream())
                .map(value -> Records.cell(value, Cells::csv))
                .collect(Collectors.joining(","));
        List<String> names = contest.reference().result().classes().stream()
                .map(Figures::name)
                .toList();
        Set<String> chosen = new HashSet<>(classes.isEmpty() ? names : List.of());
        classes.forEach(pattern -> chosen.addAll(Wildcard.matching(pattern, names)));
        for (Attempt attempt : contest.attempts()) {
            for (int i = 0; i < names.size(); i++) {
                if (chosen.contains(names.get(i))) {
                    csv.append(place)
                            .append(',')
                            .append(row(contest, attempt, i))
                            .append('\n');
                }
            }
        }
        return csv.toString();
    }

    /** A metric that the class lacks may be one of the whole model. */
    private String row(Contest contest, Attempt attempt, int trafficClass) {
        Result result = attempt.result();
        Figures item = result.classes().get(trafficClass);
        double deviation = contest.deviation(attempt, trafficClass);
        return Stream.concat(
                        Stream.of(
                                Cells.csv(attempt.name()),
                                Messages.key(result.accuracy()),
                                Cells.number(attempt.seconds()),
                                Cells.csv(item.name()),
                                Double.isFinite(deviation) && contest.measures(attempt) ? Cells.number(deviation) : ""),
                        metrics.stream()
                                .map(metric -> ComparisonText.cell(
                                        item.find(metric).isPresent()
                                                ? item.find(metric)
                                                : result.overall().find(metric),
                                        Cells::number,
                                        "")))
                .collect(Collectors.joining(","));
    }
}
