package org.fairflow.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.fairflow.core.Model;
import org.fairflow.core.Result;

/** The answer to a {@link Sizing}. It is immutable, and only Fairflow implements it. */
public interface Sized {
    /** Returns the model at the answer. */
    Model model();

    /** Returns the result of solving that model, whose accuracy is that of the answer. */
    Result result();

    /** Returns the capacities that were sized, by link: none for headroom or subscribers. */
    Map<String, Double> capacities();

    /** Returns the factor on every load: 1 unless headroom was asked for. */
    double scale();

    /** Returns the class that is nearest to missing its target, or nothing if the congestion is nearer still. */
    Optional<String> bindingClass();

    /** Returns the failure under which a target is nearest to being missed, if failures were to be survived. */
    default Optional<String> bindingFailure() {
        return Optional.empty();
    }

    /** Returns the most subscribers, if those were asked for. */
    default OptionalInt subscribers() {
        return OptionalInt.empty();
    }

    /** Returns what a reader should know about the search, such as the step it took. */
    List<String> notes();
}
