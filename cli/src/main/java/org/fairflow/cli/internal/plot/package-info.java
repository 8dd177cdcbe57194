/**
 * The picture of a sweep. Start at {@link SweepPlot}. An {@link Arrangement}
 * says which points are drawn and {@link Subjects} which figures; {@link Readings} keeps those, and {@link Charts} draws them.
 */
@NullMarked
package org.fairflow.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
