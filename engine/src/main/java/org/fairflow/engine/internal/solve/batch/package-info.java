/**
 * One network solved at many points. Start at {@link BatchPlanner}, which chooses the method that a {@link LoadSolver} or an {@link AxisSolver} runs.
 */
@NullMarked
package org.fairflow.engine.internal.solve.batch;

import org.jspecify.annotations.NullMarked;
