package org.fairflow.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds the C baseline for one link and runs it on the ten-class link. */
final class NativeBaseline {
    private NativeBaseline() {}

    /** Returns the median seconds of {@code rounds} solves, having checked the answers. */
    static double seconds(Path module, int rounds) {
        String program = Meter.scratch("printed_recursion");
        String source = module.resolve("src/main/c/printed_recursion.c").toString();
        Meter.output("gcc", "-O3", "-march=native", "-o", program, source);
        double load = TenClassLink.UTILIZATION * TenClassLink.CAPACITY;
        List<String> command =
                new ArrayList<>(List.of(program, String.valueOf(rounds), String.valueOf(TenClassLink.CAPACITY)));
        for (int limit : TenClassLink.limits()) {
            command.addAll(List.of(String.valueOf(limit), String.valueOf(load / TenClassLink.CLASSES)));
        }
        double[] printed = Arrays.stream(
                        Meter.output(command.toArray(new String[0])).split("\n"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        TenClassLink.check(printed, 1, TenClassLink.CAPACITY, load);
        return printed[0];
    }
}
