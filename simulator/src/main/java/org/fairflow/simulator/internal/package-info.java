/** Flow-level simulation, and the parts that every simulator shares. Not part of the public API. */
@NullMarked
package org.fairflow.simulator.internal;

import org.jspecify.annotations.NullMarked;
