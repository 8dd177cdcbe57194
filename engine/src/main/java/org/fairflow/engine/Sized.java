package org.fairflow.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairflow.core.Model;
import org.fairflow.core.Result;

/** The answer to a {@link Sizing}. It is immutable, and only Fairflow implements it. */
public interface Sized {
    /** Returns the model at the answer. */
    Model model();

    /** Returns the result of solving that model, whose accuracy is that of the answer. */
    Result result();

    /** Returns the capacities that were sized, by link: none for headroom. */
    Map<String, Double> capacities();

    /** Returns the factor on every load: 1 unless headroom was asked for. */
    double scale();

    /** Returns the class that is nearest to missing its target, or nothing if the congestion is nearer still. */
    Optional<String> bindingClass();

    /** Returns what a reader should know about the search, such as the step it took. */
    List<String> notes();
}
