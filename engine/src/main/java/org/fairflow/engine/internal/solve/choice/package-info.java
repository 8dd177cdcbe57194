/** Every method, and the choice among them. Start at {@link Chooser}. */
@NullMarked
package org.fairflow.engine.internal.solve.choice;

import org.jspecify.annotations.NullMarked;
