package org.fairflow.engine.internal.sweep.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
    private static final int ROOM = 1024;

    /** The numbers span so many decades, and a share of them is zero and as many negative. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0", "1024, 3, 0.1", "1025, 0.001, 0", "20000, 1, 0", "5000, 30, 0.2", "5000, 590, 0.3"})
    void quantilesAreWithinTheirStatedErrorHoweverThePartsAreMerged(int count, double decades, double odd)
            throws IOException {
        Random random = new Random(count);
        double[] values = random.doubles(count)
                .map(u -> Math.pow(10, decades * (u - 0.52)))
                .map(size -> random.nextDouble() < odd ? 0 : random.nextDouble() < odd ? -size : size)
                .toArray();
        Statistics whole = new Statistics(ROOM);
        Arrays.stream(values).forEach(whole::add);
        Arrays.sort(values);
        Statistics merged = new Statistics(ROOM);
        for (int to = count, length = 1; to > 0; to -= length, length *= 3) {
            Statistics part = new Statistics(ROOM);
            Arrays.stream(values, Math.max(0, to - length), to).forEach(part::add);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            part.write(new DataOutputStream(bytes));
            merged.merge(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        }

        BigDecimal sum = Arrays.stream(values).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
        assertThat(whole.mean())
                .isEqualTo(merged.mean())
                .isEqualTo(sum.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
                        .doubleValue());
        assertThat(whole.error() == 0).isEqualTo(count <= ROOM);
        assertThat(whole.error()).isEqualTo(merged.error()).isLessThanOrEqualTo(Math.min(3, decades / 50));
        assertThat(List.of(whole.quantile(0), whole.quantile(1))).containsExactly(values[0], values[count - 1]);
        for (int percent = 1; percent < 100; percent++) {
            double rank = percent / 100.0 * (count - 1);
            double low = values[(int) rank];
            double high = values[(int) Math.ceil(rank)];
            assertThat(whole.quantile(percent / 100.0))
                    .isEqualTo(merged.quantile(percent / 100.0))
                    .isCloseTo(
                            low + rank % 1 * (high - low),
                            within(whole.error() * Math.max(Math.abs(low), Math.abs(high))));
        }
    }
}
