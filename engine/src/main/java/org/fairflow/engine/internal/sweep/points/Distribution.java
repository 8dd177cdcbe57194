package org.fairflow.engine.internal.sweep.points;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.Units;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.fairflow.engine.internal.text.Texts;

/** A distribution as a sweep writes it, held as its quantile function. */
record Distribution(DoubleUnaryOperator quantile) {
    private static final List<String> FORMS =
            List.of("uniform(A,B)", "normal(MEAN,SD)", "lognormal(MEDIAN,SIGMA)", "triangular(A,MODE,B)");

    /** Reads a distribution of the values of a parameter, which take units as they do in the scenario. */
    static Distribution parse(String written, Parameter parameter, Units units) {
        String text = Texts.clean(written);
        int open = text.indexOf('(');
        if (open < 0 || !text.endsWith(")")) {
            throw new InvalidInputException("write one of " + String.join(", ", FORMS));
        }
        String name = text.substring(0, open).strip().toLowerCase(Locale.ROOT);
        String form = FORMS.stream()
                .filter(each -> each.startsWith(name + "("))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Messages.unknown(
                        "distribution",
                        name,
                        FORMS.stream()
                                .map(each -> each.substring(0, each.indexOf('(')))
                                .toList())));
        List<String> given = Values.split(text.substring(open + 1, text.length() - 1));
        require(
                given.size() == form.split(",", -1).length && !given.contains(""),
                "write " + form + ", with a point in decimals");
        for (String value : given) {
            require(
                    !Values.isWord(parameter, value)
                            || (name.equals("lognormal") && !Values.isWord(parameter, given.get(0))),
                    "'" + value + "' is not a rate; give rates, or draw a factor on the scenario's value");
        }
        Values values = Values.typed(parameter, units, given);
        double first = values.number(given.get(0));
        String last = given.get(given.size() - 1);
        return new Distribution(
                switch (name) {
                    case "uniform" -> uniform(first, values.number(last));
                    case "triangular" -> triangular(first, values.number(given.get(1)), values.number(last));
                    case "normal" ->
                        normal(first, spread("SD", last, parameter.measure().orElseThrow(), units));
                    default -> lognormal(first, spread("SIGMA", last, Measure.NUMBER, units));
                });
    }

    private static double spread(String name, String text, Measure measure, Units units) {
        double spread = units.convert(Quantity.parse(text, DecimalMark.LIKELY_POINT), measure)
                .doubleValue();
        require(Checks.isNonNegative(spread), name + " is " + text + "; give a finite number that is not negative");
        return spread;
    }

    private static DoubleUnaryOperator uniform(double least, double most) {
        require(least <= most, "A is above B; give the least value first");
        return u -> least + u * (most - least);
    }

    private static DoubleUnaryOperator triangular(double least, double mode, double most) {
        require(
                least <= mode && mode <= most,
                "the values are out of order; give the least, the likeliest and the greatest");
        double width = most - least;
        return u -> u * width < mode - least
                ? least + Math.sqrt(u * width * (mode - least))
                : most - Math.sqrt((1 - u) * width * (most - mode));
    }

    /** The inverse error function of Commons Math is plain Java, so every JVM gives it the same bits. */
    private static DoubleUnaryOperator normal(double mean, double deviation) {
        return u -> mean + deviation * Math.sqrt(2) * Erf.erfInv(2 * u - 1);
    }

    private static DoubleUnaryOperator lognormal(double median, double sigma) {
        require(median > 0, "MEDIAN is not above 0; give the median itself, and not its logarithm");
        DoubleUnaryOperator logarithm = normal(0, sigma);
        return u -> median * StrictMath.exp(logarithm.applyAsDouble(u));
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new InvalidInputException(fault);
        }
    }
}
