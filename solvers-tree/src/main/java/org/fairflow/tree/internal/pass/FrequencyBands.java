package org.fairflow.tree.internal.pass;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairflow.tree.internal.convolution.Resampler;
import org.fairflow.tree.internal.topology.ConvolutionTree;

/**
 * The frequencies ω of a fine grid, from π down in bands of half an octave, and the bands in cells. A Poisson flow of a steps
 * damps the spectrum of a demand by the factor exp(cos ωa − 1). For each rate of a tree and each cell, this holds the least
 * value of 1 − cos ωa, so that no peak of the spectrum can fall between two samples.
 */
final class FrequencyBands {
    /** They go six octaves below the highest frequency of the coarsest grid. */
    static final int COUNT = 2 * (Resampler.HIGHEST_LEVEL + 6);

    /** The highest frequency of each band, and after them the lowest of the last. */
    static final double[] EDGE = IntStream.rangeClosed(0, COUNT)
            .mapToDouble(b -> Math.scalb(b % 2 == 0 ? Math.PI : Math.PI / Math.sqrt(2), -b / 2))
            .toArray();

    private static final int MOST_CELLS_IN_BAND = 128;

    /** The angle by which the largest flow turns across a cell, unless that would take too many. */
    private static final double TURN = 0.5;

    /** Flows at any further rates are taken to damp nothing. */
    private static final int MOST_RATES = 256;

    /** Band b has the cells from {@code start[b]} up to {@code start[b + 1]}. */
    final int[] start = new int[COUNT + 1];

    /** The least of 1 − cos ωa, by rate and cell. */
    final double[][] damping;

    /** The index of each group's rate, or a negative number. */
    final int[] rateOf;

    FrequencyBands(ConvolutionTree nodes, double step) {
        rateOf = new int[nodes.groups()];
        double[] rates = new double[MOST_RATES];
        int count = 0;
        double largest = 0;
        for (int g = 0; g < rateOf.length; g++) {
            int place = Arrays.binarySearch(rates, 0, count, nodes.groupLimit[g]);
            if (place < 0 && count < MOST_RATES) {
                System.arraycopy(rates, ~place, rates, -place, count++ - ~place);
                rates[~place] = nodes.groupLimit[g];
                largest = Math.max(largest, nodes.groupLimit[g] / step);
            }
        }
        for (int g = 0; g < rateOf.length; g++) {
            rateOf[g] = Arrays.binarySearch(rates, 0, count, nodes.groupLimit[g]);
        }
        for (int b = 0; b < COUNT; b++) {
            start[b + 1] = start[b] + (int) Math.min(MOST_CELLS_IN_BAND, 1 + width(b) * largest / TURN);
        }
        damping = new double[count][cells()];
        for (int rate = 0; rate < count; rate++) {
            double turnsPerRadian = rates[rate] / step / (2 * Math.PI);
            for (int b = 0; b < COUNT; b++) {
                double cell = cell(b);
                for (int c = start[b]; c < start[b + 1]; c++) {
                    double middle = (lowest(b, c) + cell / 2) * turnsPerRadian;
                    double turns = Math.abs(middle - Math.rint(middle)) - cell / 2 * turnsPerRadian;
                    damping[rate][c] = versine(Math.max(0, turns));
                }
            }
        }
    }

    /** Returns the width of each cell of a band. */
    double cell(int band) {
        return width(band) / (start[band + 1] - start[band]);
    }

    /** Returns the lowest frequency of a cell of a band. */
    double lowest(int band, int cell) {
        return EDGE[band + 1] + (cell - start[band]) * cell(band);
    }

    private static double width(int band) {
        return EDGE[band] - EDGE[band + 1];
    }

    int cells() {
        return start[COUNT];
    }

    /** Returns 1 − cos for up to half a turn, at most 0.001 too low, by a series that is quicker than the strict cosine. */
    static double versine(double turns) {
        double half = Math.PI * turns;
        double square = half * half;
        double sine = half * (1 - square / 6 * (1 - square / 20 * (1 - square / 42)));
        return 2 * sine * sine;
    }
}
