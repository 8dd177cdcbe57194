package org.fairflow.tree.internal.convolution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fairflow.core.Kernel;
import org.junit.jupiter.api.Test;

class ConvolverTest {
    @Test
    void everyWayMatchesTheDefinitionAndBothKernelsMatchBitForBit() {
        SplittableRandom random = new SplittableRandom(1);
        Convolver scalar = new Convolver(Kernel.SCALAR);
        Convolver simd = new Convolver(Kernel.SIMD);
        Sequences sums = new Sequences(Kernel.SCALAR);
        int transformed = 0;
        for (int trial = 0; trial < 150; trial++) {
            int longest = trial % 3 == 0 ? 2500 : 200;
            TruncatedSequence a = random(random, longest, trial % 5 == 0 ? 0.02 : 1);
            TruncatedSequence b = random(random, longest, 1);
            int lo = random.nextInt(a.lo + b.lo - 5, (a.lo + b.lo + a.hi + b.hi) / 2 + 1);
            int hi = random.nextInt(lo, a.hi + b.hi + 40);
            TruncatedSequence out = new TruncatedSequence();
            TruncatedSequence twin = new TruncatedSequence();
            if (trial % 4 == 0) {
                scalar.convolveDirectly(a, b, lo, hi, out);
                simd.convolveDirectly(a, b, lo, hi, twin);
            } else {
                transformed += scalar.convolve(a, b, lo, hi, out) ? 1 : 0;
                simd.convolve(a, b, lo, hi, twin);
            }
            assertThat(Arrays.copyOf(twin.values, twin.length())).isEqualTo(Arrays.copyOf(out.values, out.length()));
            assertThat(worstError(a, b, out))
                    .isLessThan(1e-14 * Math.sqrt(sums.dot(a, a, 0) * sums.dot(b, b, 0)) + 1e-300);
        }
        assertThat(transformed).isGreaterThan(10);
    }

    private static double worstError(TruncatedSequence a, TruncatedSequence b, TruncatedSequence out) {
        double worst = 0;
        for (int n = out.lo; n <= out.hi; n++) {
            double expected = 0;
            for (int m = a.lo; m <= a.hi; m++) {
                expected += a.at(m) * b.at(n - m);
            }
            worst = Math.max(worst, Math.abs(out.at(n) - expected));
        }
        return worst;
    }

    private static TruncatedSequence random(SplittableRandom random, int longest, double density) {
        TruncatedSequence sequence = new TruncatedSequence();
        int origin = random.nextInt(50);
        sequence.cover(origin, origin + 3 + random.nextInt(longest), 0);
        Arrays.setAll(sequence.values, k -> random.nextDouble() < density ? random.nextDouble() : 0);
        sequence.lo += 3;
        return sequence;
    }
}
