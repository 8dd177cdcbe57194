package org.fairflow.markov.internal.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.fairflow.core.internal.problem.SparseVector;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The optimality conditions of an allocation, checked by linear programs that share no code with the allocators. */
final class Optimality {
    private static final double SLACK = 1e-7;

    private final FlowGroups groups;
    private final int[] flows;
    private final double unit;
    private final double[] rates;

    Optimality(FlowGroups groups, int[] flows, double[] rates) {
        this.groups = groups;
        this.flows = flows;
        unit = groups.capacity(0);
        this.rates = Arrays.stream(rates).map(rate -> rate / unit).toArray();
    }

    /** The rates fit, and no rates that fit are worth more at their marginal utilities (the variational inequality). */
    void assertAlphaFair() {
        double[] marginal = new double[rates.length];
        Arrays.setAll(marginal, g -> flows[g] == 0 ? 0 : groups.weight(g) * Math.pow(perFlow(g), -groups.alpha()));
        double highest =
                Math.max(Double.MIN_NORMAL, Arrays.stream(marginal).max().orElseThrow());
        double worth = 0;
        for (int g = 0; g < rates.length; g++) {
            marginal[g] /= highest;
            worth += marginal[g] * rates[g];
        }
        assertThat(best(marginal, rates)).isGreaterThanOrEqualTo(worth * (1 - 1e-5));
        assertThat(best(marginal, new double[rates.length])).isLessThanOrEqualTo(worth * (1 + 1e-5));
    }

    /** The rates fit, and no group can gain while those that are no faster for their weight keep their rates. */
    void assertMaxMinFair() {
        for (int g = 0; g < rates.length; g++) {
            double[] only = new double[rates.length];
            only[g] = 1;
            double level = perFlow(g) / groups.weight(g) * (1 + 1e-9);
            double[] kept = new double[rates.length];
            Arrays.setAll(kept, other -> perFlow(other) / groups.weight(other) <= level ? rates[other] : 0);
            assertThat(best(only, rates)).isGreaterThanOrEqualTo(rates[g] * (1 - 1e-5));
            assertThat(best(only, kept)).isLessThanOrEqualTo(rates[g] + 1e-5);
        }
    }

    private double perFlow(int group) {
        return rates[group] / flows[group];
    }

    /** Returns the greatest worth of rates that fit and are at least {@code floors}. */
    private double best(double[] worth, double[] floors) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Expression[] links = new Expression[groups.linkCount()];
        Arrays.setAll(links, l -> model.addExpression().upper(groups.capacity(l) / unit));
        for (int g = 0; g < rates.length; g++) {
            double most = flows[g] * Math.min(groups.rateLimit(g) / unit, 1000);
            Expression total =
                    model.addExpression().lower(floors[g] * (1 - SLACK)).upper(most);
            for (SparseVector route : groups.routes(g)) {
                Variable rate = model.addVariable().lower(0).weight(worth[g]);
                total.set(rate, 1);
                for (int k = 0; k < route.size(); k++) {
                    links[route.indices()[k]].set(rate, route.costs()[k]);
                }
            }
        }
        Optimisation.Result result = model.maximise();
        assertThat(result.getState().isOptimal()).as("the rates fit").isTrue();
        return result.getValue();
    }
}
