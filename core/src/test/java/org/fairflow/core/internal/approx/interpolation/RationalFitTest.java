package org.fairflow.core.internal.approx.interpolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RationalFitTest {
    private static double rational(double r) {
        return 3 * (1 - r) * (1 + 0.2 * r) / (1 - 0.4 * r);
    }

    @Test
    void recoversARationalFunctionFromEitherKindOfData() {
        RationalFit ends = RationalFit.fromSlopes(3, -1.2, -6);
        RationalFit start = RationalFit.fromDerivatives(3, -1.2, -2.16);
        for (double r = 0; r < 1; r += 0.07) {
            assertClose(ends.at(r), rational(r), 1e-13);
            assertClose(start.at(r), rational(r), 1e-13);
        }
        assertThat(ends.isRational() && start.isRational()).isTrue();
    }

    @Test
    void matchesItsDataWithoutAPoleWhateverTheyAre() {
        SplittableRandom random = new SplittableRandom(1);
        int substitutes = 0;
        for (int trial = 0; trial < 500; trial++) {
            double light = -random.nextDouble(0.05, 6);
            double heavy = -random.nextDouble(0.05, 6);
            double curvature = random.nextDouble(-8, 8);
            RationalFit ends = RationalFit.fromSlopes(2, light, heavy);
            RationalFit start = RationalFit.fromDerivatives(2, light, curvature);
            substitutes += ends.isRational() ? 0 : 1;
            assertClose((ends.at(1e-8) - 2) / 1e-8, light, 1e-3);
            assertClose(-ends.at(1 - 1e-8) / 1e-8, heavy, 1e-3);
            assertThat(2 * (start.at(1e-6) - 2 - 1e-6 * light) / 1e-12).isCloseTo(curvature, within(0.05));
            for (double r = 0.01; r < 1; r += 0.02) {
                assertThat(ends.at(r)).isPositive().isLessThanOrEqualTo(2);
                assertThat(start.at(r)).isPositive().isLessThanOrEqualTo(2);
            }
        }
        assertThat(substitutes).isGreaterThan(100);
    }
}
