package org.fairflow.tree.internal.convolution;

/**
 * The inner loops of direct and FFT convolution. The order of every sum is fixed here, in terms of runs of {@link #RUN}
 * doubles whatever the width of a vector, so the scalar and SIMD kernels agree bit for bit.
 *
 * <p>For the FFT an array holds real parts, and {@code im} places further on the imaginary parts. {@code roots} holds the
 * constant of node k, as {@link Fourier} defines it, at 2k and 2k + 1.
 */
interface ConvolutionKernel {
    int RUN = 8;

    /** The number of outputs of one call of a filter. */
    int BLOCK = 4 * RUN;

    /** Adds {@code taps[k] * signal[origin + n - k]} to {@code out[at + n]}, for k rising from {@code from} to before {@code to}.
     * The signal is zero but for {@code length} terms from {@link #BLOCK} on, and only {@code count} outputs are needed.
     */
    void filter(
            double[] taps, int from, int to, double[] signal, int length, int origin, double[] out, int at, int count);

    /**
     * Does the same for at least {@link #RUN} taps, taking every eighth from the first, then from the second, and so on.
     * In that order the signal slides through registers, and one load serves four products.
     */
    void filterByPhase(double[] taps, int from, int to, double[] signal, int origin, double[] out, int at);

    /** Replaces the halves x₀, x₁ of the whole array by x₀ ± w x₁, where w is the constant of node 2. */
    void halve(double[] x, int im, double[] roots);

    /** Undoes {@link #halve}, but for a factor of 2. */
    void unhalve(double[] x, int im, double[] roots);

    /** Splits each of {@code count} neighbouring nodes, of length {@code 4 * quarter}, into its four grandchildren. */
    void quarter(double[] x, int im, int at, int quarter, int count, double[] roots, int node);

    /** Undoes {@link #quarter}, but for a factor of 4. */
    void unquarter(double[] x, int im, int at, int quarter, int count, double[] roots, int node);

    /**
     * Replaces each of {@code count} runs of y by its product with that of x, as polynomials modulo z⁸ − c, where c is the
     * constant of the run's node. The scratch array takes {@link #BLOCK} doubles a run.
     */
    void multiply(double[] x, double[] y, int im, int at, int count, double[] roots, int node, double[] scratch);
}
