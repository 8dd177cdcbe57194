package org.fairflow.engine.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BytesTest {
    private final Bytes bytes = new Bytes();

    /** {@link Cells#number} is Jackson's formatter, which shares nothing with the fast path. */
    private void check(double value) {
        bytes.clear();
        bytes.addNumber(value);
        String text = StandardCharsets.US_ASCII.decode(bytes.content()).toString();
        if (!text.equals(Cells.number(value)) || Double.parseDouble(text) != value) {
            assertThat(text).isEqualTo(Cells.number(value));
            assertThat(Double.parseDouble(text)).isEqualTo(value);
        }
    }

    @Test
    void everyNumberIsItsShortestDecimal() {
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 300_000; k++) {
            double any = Math.pow(10, random.nextDouble(-5, 9));
            check(any);
            check(-any);
            check((float) any);
            check(Math.scalb(Math.rint(Math.scalb(any, k % 40)), -(k % 40)));
            double typed = Math.rint(any * Math.pow(10, k % 14)) / Math.pow(10, k % 14);
            check(typed);
            check(Math.nextUp(typed));
        }
    }

    @Test
    void soAreTheNeighboursOfPowersOfTwoAndTen() {
        for (int power = -30; power <= 30; power++) {
            for (double edge : new double[] {Math.scalb(1.0, power), Double.parseDouble("1e" + power)}) {
                for (int ulps = -200; ulps <= 200; ulps++) {
                    check(Double.longBitsToDouble(Double.doubleToLongBits(edge) + ulps));
                }
            }
        }
    }
}
