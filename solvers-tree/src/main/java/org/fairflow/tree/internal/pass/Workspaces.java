package org.fairflow.tree.internal.pass;

import java.util.ArrayList;
import java.util.List;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Workers;

/** Workers, and the scratch memory of each. */
public record Workspaces(Workers workers, List<Workspace> spaces) {
    /** Returns scratch memory for each of the workers. */
    public static Workspaces of(Kernel kernel, Workers workers) {
        List<Workspace> spaces = new ArrayList<>();
        while (spaces.size() < workers.threads()) {
            spaces.add(new Workspace(kernel));
        }
        return new Workspaces(workers, spaces);
    }

    /** Returns scratch memory for the calling thread alone. */
    public static Workspaces of(Kernel kernel) {
        return of(kernel, new Workers(1));
    }

    /** Returns the memory of one worker, for a task that is not divided further. */
    public Workspaces only(int worker) {
        return new Workspaces(workers, List.of(spaces.get(worker)));
    }

    Workspace get(int worker) {
        return spaces.get(worker);
    }

    boolean parallel() {
        return spaces.size() > 1;
    }
}
