/**
 * Scenario files. Start at {@link org.fairflow.engine.internal.scenario.ScenarioText}, which parses a text into nodes,
 * edits them by path and has a reader build the model. {@code Key} is the table of all keys. Not for users.
 */
@NullMarked
package org.fairflow.engine.internal.scenario;

import org.jspecify.annotations.NullMarked;
