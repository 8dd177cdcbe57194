package org.fairflow.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.fairflow.core.internal.Messages;

/** Measures every target, or those whose group or description is named, and fails if one falls below its floor. */
public final class Guard {
    private Guard() {}

    private static Map<String, List<Target>> groups() {
        Map<String, List<Target>> groups = new TreeMap<>();
        groups.put("link", LinkTargets.all());
        groups.put("tree", TreeTargets.all());
        groups.put("state-space", StateSpaceTargets.all());
        groups.put("mesh", MeshTargets.all());
        groups.put("schedule", ScheduleTargets.all());
        groups.put("markov", MarkovTargets.all());
        groups.put("pools-and-loss", PoolAndLossTargets.all());
        groups.put("simulator", SimulatorTargets.all());
        groups.put("cross-protect", CrossProtectTargets.all());
        groups.put("sweep", SweepTargets.all());
        groups.put("scenario", ScenarioTargets.all());
        groups.put("failures", FailureTargets.all());
        groups.put("sizing", SizingTargets.all());
        return groups;
    }

    /** Runs from the repository's root. Each argument is a group, or part of a target's description. */
    public static void main(String[] filters) {
        Meter meter = new Meter();
        int measured = 0;
        int failed = 0;
        for (Map.Entry<String, List<Target>> group : groups().entrySet()) {
            for (Target target : group.getValue()) {
                if (selected(filters, group.getKey(), target)) {
                    measured++;
                    failed += passes(group.getKey(), target, meter) ? 0 : 1;
                }
            }
        }
        if (measured == 0) {
            System.err.println("no target matches; the groups are " + String.join(", ", groups().keySet()));
            System.exit(2);
        }
        System.out.println(failed + " of " + measured + " ratios are past their floors");
        System.exit(failed == 0 ? 0 : 1);
    }

    private static boolean selected(String[] filters, String group, Target target) {
        for (String filter : filters) {
            if (group.equals(filter)
                    || (!groups().containsKey(filter) && target.work().contains(filter))) {
                return true;
            }
        }
        return filters.length == 0;
    }

    private static boolean passes(String group, Target target, Meter meter) {
        double ratio = target.ratio().applyAsDouble(meter);
        boolean passes = target.reaches(ratio, target.floor());
        System.out.printf(
                Locale.ROOT,
                "%s %s: %s: %s (target %s %s, %s; floor %s)%n",
                passes ? "ok  " : "FAIL",
                group,
                target.work(),
                Messages.number(ratio, 3),
                target.higherIsBetter() ? "at least" : "at most",
                Messages.number(target.goal()),
                target.reaches(ratio, target.goal()) ? "met" : "missed",
                Messages.number(target.floor()));
        return passes;
    }
}
