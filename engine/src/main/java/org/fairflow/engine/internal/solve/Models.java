package org.fairflow.engine.internal.solve;

import java.util.OptionalDouble;
import org.fairflow.core.Model;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;

/** Applies the two paths of a scenario that act on every load. */
public final class Models {
    private Models() {}

    /** Returns the scenario's model at its {@code utilization}, if it has one, and then times its {@code scale}. */
    public static Model of(ScenarioText scenario) {
        Model model = scenario.model();
        OptionalDouble utilization = scenario.number(Parameter.UTILIZATION);
        double factor = utilization.isPresent() ? Task.of(model).scaleFor(utilization.getAsDouble()) : 1;
        factor *= scenario.number(Parameter.SCALE).orElse(1);
        return factor == 1 ? model : model.scaled(factor);
    }
}
