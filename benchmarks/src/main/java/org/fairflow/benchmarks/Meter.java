package org.fairflow.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import org.fairflow.core.internal.Messages;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Takes each measurement once in a run of the guard, and prints it. */
final class Meter {
    private static final TimeValue ITERATION = TimeValue.milliseconds(400);
    private static final int WARM_UPS = 6;
    private static final int ITERATIONS = 5;

    /** A short run would otherwise time the first touch of each page of the heap. */
    private static final List<String> FORK_OPTIONS = List.of(
            "--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch");

    private final Map<String, RunResult> benchmarks = new HashMap<>();
    private final Map<String, Double> others = new HashMap<>();

    /** Returns the median seconds per operation of a JMH benchmark, with parameters given as {@code name=value}. */
    double seconds(Class<?> type, String method, String... parameters) {
        return secondsOf(run(type, method, parameters));
    }

    /** Returns the bytes that a JMH benchmark allocates per operation. */
    double bytes(Class<?> type, String method, String... parameters) {
        return Objects.requireNonNull(
                        run(type, method, parameters).getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
    }

    /** Returns the median seconds that a whole process takes, after one run that is not counted. */
    double process(String... command) {
        return once(String.join(" ", command), () -> {
            output(command);
            double[] seconds = new double[ITERATIONS];
            for (int k = 0; k < seconds.length; k++) {
                long start = System.nanoTime();
                output(command);
                seconds[k] = (System.nanoTime() - start) / 1e9;
            }
            Arrays.sort(seconds);
            return seconds[seconds.length / 2];
        });
    }

    /** Returns the median seconds that {@code ./fairflow} takes with the given arguments. */
    double fairflow(String... arguments) {
        List<String> command = new ArrayList<>(List.of("./fairflow"));
        command.addAll(List.of(arguments));
        return process(command.toArray(new String[0]));
    }

    /** Returns a time in seconds that {@code measurement} takes some other way. */
    double once(String name, DoubleSupplier measurement) {
        Double seconds = others.get(name);
        if (seconds == null) {
            seconds = measurement.getAsDouble();
            others.put(name, seconds);
            print(name, seconds);
        }
        return seconds;
    }

    /** Returns the path of a file in the folder where measurements keep their inputs and outputs. */
    static String scratch(String name) {
        try {
            return Files.createDirectories(Path.of("target", "scratch"))
                    .resolve(name)
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a file in the scratch folder, and returns its path. */
    static String scratch(String name, String content) {
        try {
            return Files.writeString(Path.of(scratch(name)), content).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a command that must succeed, and returns what it printed. */
    static String output(String... command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed: " + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private RunResult run(Class<?> type, String method, String... parameters) {
        String name = type.getSimpleName() + "." + method + " " + String.join(" ", parameters);
        return benchmarks.computeIfAbsent(name, unused -> {
            ChainedOptionsBuilder options = new OptionsBuilder()
                    .include(Pattern.quote(type.getName() + "." + method) + "$")
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    .warmupIterations(warmUps(type))
                    .warmupTime(ITERATION)
                    .measurementIterations(ITERATIONS)
                    .measurementTime(ITERATION)
                    .forks(1)
                    .jvmArgsAppend(FORK_OPTIONS.toArray(new String[0]))
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT);
            for (String parameter : parameters) {
                int equals = parameter.indexOf('=');
                options.param(parameter.substring(0, equals), parameter.substring(equals + 1));
            }
            try {
                RunResult result = new Runner(options.build()).runSingle();
                print(name, secondsOf(result));
                return result;
            } catch (RunnerException e) {
                throw new IllegalStateException(name + " failed", e);
            }
        });
    }

    /** A benchmark that runs much code says that the compiler needs longer. */
    private static int warmUps(Class<?> type) {
        Warmup asked = type.getAnnotation(Warmup.class);
        return asked == null ? WARM_UPS : asked.iterations();
    }

    private static double secondsOf(RunResult result) {
        return result.getPrimaryResult().getStatistics().getPercentile(50) / 1e9;
    }

    private static void print(String name, double seconds) {
        System.out.println("    " + Messages.number(seconds * 1e6, 4) + " us  " + name.strip());
    }
}
