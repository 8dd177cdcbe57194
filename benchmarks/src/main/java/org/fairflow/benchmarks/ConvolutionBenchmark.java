package org.fairflow.benchmarks;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Kernels;
import org.fairflow.tree.internal.TreeProbe;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The direct convolution of the tree method, beside the most multiply-adds that the processor does in registers. */
@State(Scope.Thread)
public class ConvolutionBenchmark {
    /** The multiply-adds of one call of a peak, a multiple of 12 vectors of any width. */
    static final int PEAK_OPERATIONS = 12 << 16;

    /** Chains of multiply-adds that touch no memory. */
    interface Peak {
        double separate(int operations);

        double fused(int operations);
    }

    /** The length of each operand. */
    @Param("1024")
    public int length;

    private TreeProbe probe;
    private Peak peak;
    private boolean fuses;

    /** Checks every term against the definition. */
    @Setup
    public void prepare() {
        SplittableRandom random = new SplittableRandom(1);
        double[] a = random.doubles(length).toArray();
        double[] b = random.doubles(length).toArray();
        probe = new TreeProbe(Kernels.choose(Kernel.SIMD, 0), a, b);
        double[] actual = probe.convolve();
        for (int n = 0; n < 2 * length - 1; n++) {
            double expected = 0;
            for (int m = Math.max(0, n - length + 1); m <= Math.min(n, length - 1); m++) {
                expected += a[m] * b[n - m];
            }
            TreeBenchmark.require(Math.abs(actual[n] / expected - 1) < 1e-13);
        }
        peak = Kernels.load(Peak.class, "SimdPeak");
        fuses = Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption("UseFMA")
                .getValue());
    }

    @Benchmark
    public double[] convolve() {
        return probe.convolve();
    }

    @Benchmark
    public double separatePeak() {
        return peak.separate(PEAK_OPERATIONS);
    }

    /** Without the instruction a fused multiply-add is emulated, and is no peak. */
    @Benchmark
    public double fusedPeak() {
        return fuses ? peak.fused(PEAK_OPERATIONS) : separatePeak();
    }
}
