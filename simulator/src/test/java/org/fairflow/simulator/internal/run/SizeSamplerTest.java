package org.fairflow.simulator.internal.run;

import static org.fairflow.core.testing.Close.assertClose;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.fairflow.core.SizeDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SizeSamplerTest {
    private static final int DRAWS = 400_000;

    static Stream<Arguments> secondMoments() {
        return Stream.of(
                Arguments.of(SizeDistribution.exponential(), 2),
                Arguments.of(SizeDistribution.deterministic(), 1),
                Arguments.of(SizeDistribution.pareto(5), 16.0 / 15),
                Arguments.of(SizeDistribution.lognormal(0.8), 1.64),
                Arguments.of(SizeDistribution.hyperexponential(1), 2),
                Arguments.of(SizeDistribution.hyperexponential(2), 5),
                // Half the flows are of size 2, and the rest uniform from 4 to 8.
                Arguments.of(
                        SizeDistribution.measured(List.of(2.0, 4.0, 8.0), List.of(0.5, 0.5, 1.0)),
                        (2 + 56.0 / 3) / 16));
    }

    @ParameterizedTest
    @MethodSource("secondMoments")
    void sizesAndResidualsHaveTheRightMoments(SizeDistribution distribution, double secondMoment) {
        SizeSampler sampler = SizeSampler.of(distribution, RandomSource.XO_SHI_RO_256_PP.create(1L));
        assertClose(mean(DoubleStream.generate(sampler::sample)), 1, 0.012);
        assertClose(mean(DoubleStream.generate(sampler::sample).map(size -> size * size)), secondMoment, 0.04);
        assertClose(mean(DoubleStream.generate(sampler::residual)), secondMoment / 2, 0.012);
        assertClose(SizeSampler.meanResidual(distribution), secondMoment / 2, 1e-14);
    }

    private static double mean(DoubleStream draws) {
        return draws.limit(DRAWS).sum() / DRAWS;
    }
}
