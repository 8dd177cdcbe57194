/** The models Fairflow solves, the options of a solve, and its result. Everything here is immutable. */
@NullMarked
package org.fairflow.core;

import org.jspecify.annotations.NullMarked;
