/** The picture of a sweep. Start at {@link SweepPlot}. */
@NullMarked
package org.fairflow.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
