/** The inverse question: the least capacity, or the most traffic, that meets a target. Not for users. */
@NullMarked
package org.fairflow.engine.internal.sizing;

import org.jspecify.annotations.NullMarked;
