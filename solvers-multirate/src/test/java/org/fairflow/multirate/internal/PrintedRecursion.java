package org.fairflow.multirate.internal;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.math.MathContext.DECIMAL128;

import java.math.BigDecimal;
import java.util.Arrays;

/** Equations (6) to (10) of Bonald and Virtamo (2005) as printed, in 34 digits and with no limit on the exponent. */
public final class PrintedRecursion {
    private final int capacity;
    private final int[] limits;
    private final BigDecimal[] loads;
    private final BigDecimal slack;
    private final BigDecimal[] p;

    public PrintedRecursion(int capacity, double[] limits, double[] loads) {
        this.capacity = capacity;
        this.limits = Arrays.stream(limits).mapToInt(limit -> (int) limit).toArray();
        this.loads = Arrays.stream(loads).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
        this.slack = Arrays.stream(this.loads).reduce(BigDecimal.valueOf(capacity), BigDecimal::subtract);
        this.p = new BigDecimal[capacity + 1];
        p[0] = ONE;
        for (int n = 1; n <= capacity; n++) {
            p[n] = next(p, n, ZERO);
        }
    }

    public double congestion() {
        return beyond(p, ZERO).divide(total(p, ZERO), DECIMAL128).doubleValue();
    }

    public double blocking(int i) {
        return window(p, limits[i]).divide(window(p, capacity + 1), DECIMAL128).doubleValue();
    }

    public double throughput(int i) {
        BigDecimal[] q = new BigDecimal[capacity + 1];
        q[0] = ZERO;
        for (int n = 1; n <= capacity; n++) {
            q[n] = next(q, n, n < limits[i] ? ZERO : loads[i].multiply(p[n - limits[i]]));
        }
        BigDecimal source = loads[i].multiply(window(p, limits[i]).add(beyond(p, ZERO), DECIMAL128));
        return loads[i].multiply(total(p, ZERO))
                .divide(total(q, source), DECIMAL128)
                .doubleValue();
    }

    private BigDecimal next(BigDecimal[] terms, int n, BigDecimal source) {
        BigDecimal sum = source;
        for (int j = 0; j < limits.length; j++) {
            if (limits[j] <= n) {
                sum = sum.add(loads[j].multiply(terms[n - limits[j]]), DECIMAL128);
            }
        }
        return sum.divide(BigDecimal.valueOf(n), DECIMAL128);
    }

    private BigDecimal window(BigDecimal[] terms, int length) {
        return Arrays.stream(terms, Math.max(0, capacity + 1 - length), capacity + 1)
                .reduce(ZERO, (a, b) -> a.add(b, DECIMAL128));
    }

    private BigDecimal beyond(BigDecimal[] terms, BigDecimal source) {
        BigDecimal sum = source;
        for (int j = 0; j < limits.length; j++) {
            sum = sum.add(loads[j].multiply(window(terms, limits[j])), DECIMAL128);
        }
        return sum.divide(slack, DECIMAL128);
    }

    private BigDecimal total(BigDecimal[] terms, BigDecimal source) {
        return window(terms, capacity + 1).add(beyond(terms, source), DECIMAL128);
    }
}
