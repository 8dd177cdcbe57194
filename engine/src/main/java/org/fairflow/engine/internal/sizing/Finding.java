package org.fairflow.engine.internal.sizing;

import java.util.List;
import java.util.Optional;
import org.fairflow.core.Figures;
import org.fairflow.core.Model;
import org.fairflow.core.Result;

/**
 * A candidate that was solved and meets the targets.
 *
 * @param result of the candidate with no further failure
 * @param bindingClass the figures, under the binding failure, of the class that is nearest to missing a target, unless the congestion is nearer still
 * @param bindingFailure the failure under which it is nearest, unless that is none
 */
public record Finding(
        Model model,
        Result result,
        Optional<Figures> bindingClass,
        Optional<String> bindingFailure,
        List<String> notes) {}
