/**
 * The pictures of sweeps and comparisons. Start at {@link SweepPlot}. An {@link Arrangement} says which points are drawn and
 * {@link Subjects} which figures; {@link Readings} keeps those, and {@link Charts} draws them. A {@link ComparisonPlot} is a
 * {@link MethodOverlay}, made of the same parts, or an {@link ErrorTimePlot}.
 */
@NullMarked
package org.fairflow.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
