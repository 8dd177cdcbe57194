/** One network solved at many points. Start at {@link LoadSolver}. */
@NullMarked
package org.fairflow.engine.internal.solve.batch;

import org.jspecify.annotations.NullMarked;
