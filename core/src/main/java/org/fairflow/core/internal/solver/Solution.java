package org.fairflow.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that a solver fills, for one point or many.
 *
 * <p>For a network a solver gives each class its throughput, and unless exact its error; under loss sharing, its
 * blocking, and unless exact the error of that. The engine adds loads, mean flows and utilizations where the solver gave
 * none. For any other model the solver gives everything.
 */
public final class Solution {
    private final Columns overall;
    private final Columns classes;
    private final Columns links;
    private final @Nullable Accuracy[] accuracies;
    private final boolean[] shortOfMemory;
    private final List<String> notes = new ArrayList<>();
    private Kernel kernel = Kernel.SCALAR;

    public Solution(int points, int classCount, int linkCount) {
        overall = new Columns(points, 1);
        classes = new Columns(points, classCount);
        links = new Columns(points, linkCount);
        accuracies = new Accuracy[points];
        shortOfMemory = new boolean[points];
    }

    /** Returns room for one point of a problem. */
    public static Solution of(Problem problem) {
        return new Solution(1, problem.classCount(), problem.linkCount());
    }

    public Columns overall() {
        return overall;
    }

    public Columns classes() {
        return classes;
    }

    public Columns links() {
        return links;
    }

    /** Marks a point as answered. */
    public void answered(int point, Accuracy accuracy) {
        accuracies[point] = accuracy;
    }

    /** Returns how good a point is, or null while it is unanswered. */
    public @Nullable Accuracy accuracy(int point) {
        return accuracies[point];
    }

    /** Records that a larger heap would have given a point a better answer. */
    public void markShortOfMemory(int point) {
        shortOfMemory[point] = true;
    }

    public boolean shortOfMemory(int point) {
        return shortOfMemory[point];
    }

    /** Records the kernel that ran, which is otherwise taken to be scalar. */
    public void ranOn(Kernel kernel) {
        this.kernel = kernel;
    }

    public Kernel kernel() {
        return kernel;
    }

    /** Adds a sentence that a reader of a single solve should see. */
    public void note(String sentence) {
        notes.add(sentence);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Empties the first {@code count} points for reuse. */
    public void clear(int count) {
        overall.clear(count);
        classes.clear(count);
        links.clear(count);
        Arrays.fill(accuracies, 0, count, null);
        Arrays.fill(shortOfMemory, 0, count, false);
        notes.clear();
    }
}
