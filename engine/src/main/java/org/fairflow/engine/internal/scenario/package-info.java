/** From the text of a scenario to its model. Not for users. */
@NullMarked
package org.fairflow.engine.internal.scenario;

import org.jspecify.annotations.NullMarked;
