package org.fairflow.core.internal.approx.series;

import org.fairflow.core.internal.problem.Gauge;

/** The recursion on any capacity set, at one call of the gauge for each state. Each class is a kind. */
final class GaugeRule implements Row.Rule {
    private final Gauge gauge;
    private final double[] loneRates;
    private final double[] rates;

    GaugeRule(Gauge gauge, double[] loneRates) {
        this.gauge = gauge;
        this.loneRates = loneRates;
        rates = new double[loneRates.length];
    }

    @Override
    public void raise(Row row, double[] below, double[] values) {
        for (int i = 0; i < row.length(); i++) {
            for (int member = 0; member < row.distinct; member++) {
                int kind = row.kinds[member];
                rates[kind] = row.flows[member] * below[row.starts[member] + i] * loneRates[kind];
            }
            rates[i] += below[row.rank] * loneRates[i];
            values[i] = Math.max(values[i], gauge.of(rates));
            rates[i] = 0;
        }
        for (int member = 0; member < row.distinct; member++) {
            rates[row.kinds[member]] = 0;
        }
    }
}
