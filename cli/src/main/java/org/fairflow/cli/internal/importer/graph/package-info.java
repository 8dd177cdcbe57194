/** The readers of graph formats. Start at {@link org.fairflow.cli.internal.importer.graph.GraphReader}. */
@NullMarked
package org.fairflow.cli.internal.importer.graph;

import org.jspecify.annotations.NullMarked;
