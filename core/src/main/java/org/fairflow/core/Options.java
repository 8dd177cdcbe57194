package org.fairflow.core;

import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.fairflow.core.internal.Checks;

/** How to solve a model. Start from {@link #defaults()}; each {@code with} method returns a changed copy. */
public final class Options implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Duration AUTO_BUDGET = Duration.ofSeconds(5);
    private static final Duration FORCED_BUDGET = Duration.ofMinutes(2);
    private static final double DEFAULT_TOLERANCE = 1e-6;
    private static final int MAX_THREADS = 4096;

    // Set only on a fresh copy, before it is returned.
    private Method method = Method.AUTO;
    private Kernel kernel = Kernel.AUTO;
    private double tolerance;
    private double precision = 0.01;
    private int order;
    private long seed = 1;
    private int threads;
    private Duration budget = Duration.ZERO;
    private long memory;
    private boolean overloadAllowed;
    private String variant = "";

    private Options() {}

    /** Returns the options that suit most solves. */
    public static Options defaults() {
        return new Options();
    }

    /** Returns the method, {@link Method#AUTO} by default. */
    public Method method() {
        return method;
    }

    /** Returns a copy that uses the given method. */
    public Options withMethod(Method method) {
        Options copy = copy();
        copy.method = method;
        copy.variant = method == Method.VARIANT ? variant : "";
        return copy;
    }

    /** Returns the name of the solver variant to use, if the method is {@link Method#VARIANT}. */
    public Optional<String> variant() {
        return variant.isEmpty() ? Optional.empty() : Optional.of(variant);
    }

    /** Returns a copy that uses the solver variant of the given name, which must be on the class path. */
    public Options withVariant(String name) {
        Options copy = withMethod(Method.VARIANT);
        copy.variant = Checks.name("method", name);
        return copy;
    }

    /** Returns the kernel, {@link Kernel#AUTO} by default. */
    public Kernel kernel() {
        return kernel;
    }

    /** Returns a copy that runs on the given kernel. */
    public Options withKernel(Kernel kernel) {
        Options copy = copy();
        copy.kernel = kernel;
        return copy;
    }

    /** Returns the relative error at which an iterative method stops, 1e-6 by default. */
    public double tolerance() {
        return toleranceGiven() ? tolerance : DEFAULT_TOLERANCE;
    }

    /** Returns whether a tolerance was given, which lets a method stop there although it could be exact. */
    public boolean toleranceGiven() {
        return tolerance > 0;
    }

    /** Returns a copy with the given tolerance, between 0 and 1. Any method may then stop at it, if that is faster. */
    public Options withTolerance(double tolerance) {
        Options copy = copy();
        copy.tolerance = Checks.fraction("tolerance", tolerance);
        return copy;
    }

    /** Returns the relative half-width of the 95% intervals at which sampling stops, 0.01 by default. */
    public double precision() {
        return precision;
    }

    /** Returns a copy with the given precision, between 0 and 1. */
    public Options withPrecision(double precision) {
        Options copy = copy();
        copy.precision = Checks.fraction("precision", precision);
        return copy;
    }

    /** Returns the order of an expansion in the load. By default the method takes the highest that fits the budget. */
    public OptionalInt order() {
        return order == 0 ? OptionalInt.empty() : OptionalInt.of(order);
    }

    /** Returns a copy with the given order, at least 1. */
    public Options withOrder(int order) {
        Options copy = copy();
        copy.order = Checks.between("order", order, 1, 1000);
        return copy;
    }

    /** Returns the seed of the random methods, 1 by default. Equal seeds give equal results. */
    public long seed() {
        return seed;
    }

    /** Returns a copy with the given seed. */
    public Options withSeed(long seed) {
        Options copy = copy();
        copy.seed = seed;
        return copy;
    }

    /** Returns the most threads to use, by default one per processor. Results do not depend on it. */
    public int threads() {
        return threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    }

    /** Returns a copy that uses at most the given number of threads. */
    public Options withThreads(int threads) {
        Options copy = copy();
        copy.threads = Checks.between("threads", threads, 1, MAX_THREADS);
        return copy;
    }

    /**
     * Returns the time one solve may take: by default 5 seconds under {@link Method#AUTO} and 120 for a named method.
     * Methods count their work against it and never read a clock, so a result does not depend on the machine.
     */
    public Duration budget() {
        if (!budget.isZero()) {
            return budget;
        }
        return method == Method.AUTO ? AUTO_BUDGET : FORCED_BUDGET;
    }

    /** Returns a copy with the given time budget. */
    public Options withBudget(Duration budget) {
        if (budget.isNegative() || budget.isZero()) {
            throw new InvalidInputException("budget", "must be a time above 0");
        }
        Options copy = copy();
        copy.budget = budget;
        return copy;
    }

    /** Returns the bytes of heap that methods plan for, if these are not the JVM's own maximum. */
    public OptionalLong memory() {
        return memory == 0 ? OptionalLong.empty() : OptionalLong.of(memory);
    }

    /** Returns a copy under which methods plan for a heap of this many bytes, so that all machines choose alike. */
    public Options withMemory(long bytes) {
        Checks.positive("memory", (double) bytes);
        Options copy = copy();
        copy.memory = bytes;
        return copy;
    }

    /** Returns whether an overloaded network is solved, and not refused as it is by default. */
    public boolean overloadAllowed() {
        return overloadAllowed;
    }

    /**
     * Returns a copy under which an overloaded network is solved: the classes that cross an overloaded link are {@link
     * Figures#overloaded()}, and the others share what those leave.
     */
    public Options withOverloadAllowed(boolean allowed) {
        Options copy = copy();
        copy.overloadAllowed = allowed;
        return copy;
    }

    private Options copy() {
        Options copy = new Options();
        copy.method = method;
        copy.memory = memory;
        copy.overloadAllowed = overloadAllowed;
        copy.variant = variant;
        copy.kernel = kernel;
        copy.tolerance = tolerance;
        copy.precision = precision;
        copy.order = order;
        copy.seed = seed;
        copy.threads = threads;
        copy.budget = budget;
        return copy;
    }
}
