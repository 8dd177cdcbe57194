/** The picture of a sweep. Start at {@code SweepPlot}. */
@NullMarked
package org.fairflow.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
