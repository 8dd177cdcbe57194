package org.fairflow.tree.internal.convolution;

/**
 * The inner loops over one sequence at a time. A sum is formed in {@link #RUN} parts, of every eighth term, whatever the
 * width of a vector, so the scalar and SIMD kernels agree bit for bit. A kernel holds scratch memory, so it belongs to one
 * thread.
 */
interface SequenceKernel {
    int RUN = 8;

    /** The number of outputs, or runs of outputs, that resampling forms at once. */
    int AT_ONCE = 4;

    /** Returns Σ x[from + k] y[at + k] over k below {@code count}, a multiple of {@link #RUN}. */
    double dot(double[] x, int from, double[] y, int at, int count);

    /**
     * Adds {@code weight * x[from + k]} to {@code sum[at + k]} for k rising to before {@code count}. If the arrays are the
     * same, {@code at} is at least {@link #RUN} beyond {@code from}.
     */
    void addMultiple(double weight, double[] x, int from, double[] sum, int at, int count);

    /** Applies a recurrence, none of whose lags is under {@link #RUN}, to a whole number of runs from term {@code from}. */
    void recur(Recurrence terms, double[] x, int from, int to);

    /**
     * Sets {@code out[at + k]} to Σ filter[m] x[k stride + m], for k below {@code count} rounded up to a multiple of {@link
     * #AT_ONCE}. The filter is a whole number of runs.
     */
    void decimate(double[] filter, double[] x, int stride, double[] out, int at, int count);

    /**
     * Sets {@code out[c width + r]} to Σ weights[j width + r] x[c advance + j], for r below {@code width}, a multiple of {@link
     * #RUN}, and c below {@code cells} rounded up to a multiple of {@link #AT_ONCE}.
     */
    void interpolate(double[] weights, int width, double[] x, int advance, double[] out, int cells);

    /** Returns the sum of the {@link #RUN} parts from {@code at} on. */
    static double total(double[] parts, int at) {
        return ((parts[at] + parts[at + 1]) + (parts[at + 2] + parts[at + 3]))
                + ((parts[at + 4] + parts[at + 5]) + (parts[at + 6] + parts[at + 7]));
    }
}
